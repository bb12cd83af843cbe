import fc from "fast-check";
import sharp from "sharp";
import { expect, it } from "vitest";
import { baselinePixels } from "../../main/scan/decode/baseline";
import { jpegHeader } from "../../main/scan/decode/jpeg";
import { decompress } from "../../main/scan/decode/turbo";
import { figure, fixture, grey } from "./files";

function ours(bytes) {
  const header = jpegHeader(bytes);
  return baselinePixels(header.segments, bytes.subarray(header.scan), header)?.data;
}
const libjpegs = (bytes) => decompress(bytes, jpegHeader(bytes), 1).data;

it("decodes a baseline JPEG to the very pixels that libjpeg-turbo gives", async () => {
  const side = fc.integer({ min: 1, max: 70 });
  const options = fc.record({
    quality: fc.integer({ min: 5, max: 100 }),
    chromaSubsampling: fc.constantFrom("4:4:4", "4:2:0"),
    optimiseCoding: fc.boolean(),
  });
  const levels = fc.uint8Array({ minLength: 1, maxLength: 500, size: "max" });
  await fc.assert(
    fc.asyncProperty(
      side,
      side,
      fc.constantFrom("b-w", "srgb"),
      options,
      levels,
      async (width, height, space, jpeg, some) => {
        const pixels = Buffer.alloc(width * height * 3, some);
        const bytes = await sharp(pixels, { raw: { width, height, channels: 3 } })
          .toColourspace(space)
          .jpeg(jpeg)
          .toBuffer();
        expect(ours(bytes)).toEqual(libjpegs(bytes));
      },
    ),
    { numRuns: 60 },
  );
  for (const bytes of [fixture("restarts.jpg"), await grey(figure()).jpeg().toBuffer()])
    expect(ours(bytes)).toEqual(libjpegs(bytes));
});

it("leaves a JPEG that is progressive, or has lost a restart, to libjpeg-turbo", async () => {
  const whole = fixture("restarts.jpg");
  const restart = whole.lastIndexOf(Buffer.from([0xff, 0xd3]));
  expect(ours(Buffer.concat([whole.subarray(0, restart), whole.subarray(restart + 2)]))).toBeUndefined();
  expect(ours(await grey(figure()).jpeg({ progressive: true }).toBuffer())).toBeUndefined();
});
