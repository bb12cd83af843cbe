// Names are covered before a picture leaves the host, so that no zoom or turn in the window can bring them back.
import { frozenRunOf } from "../../grade/book";
import { namePlaces } from "../../grade/book/name-places";
import type { Rectangle } from "../../run/record";
import type { GreyImage, Point, ScannedPage } from "../../run/scans/reading";
import { locate } from "../../scan/read/placement";

const COVER = 205;
/** In millimetres. A photo's page is turned and bent, so it is covered in small tiles. */
const TILE = 2;

function fillAround({ width, height, data }: GreyImage, corners: readonly Point[]): void {
  const span = (values: number[], most: number): [number, number] => [
    Math.max(0, Math.floor(Math.min(...values))),
    Math.max(0, Math.min(most, Math.ceil(Math.max(...values)))),
  ];
  const [left, right] = span(
    corners.map(([x]) => x),
    width,
  );
  const [top, bottom] = span(
    corners.map(([, y]) => y),
    height,
  );
  for (let y = top; y < bottom; y++) data.fill(COVER, y * width + left, y * width + right);
}

/** A page that was not read has no known places. */
export async function namesOn(folder: string, { reading }: ScannedPage): Promise<readonly Rectangle[]> {
  if (reading.kind !== "sheet") return [];
  const copy = (await frozenRunOf(folder)).copy(reading.copy);
  return copy ? namePlaces(copy, reading.page) : [];
}

/** Paints over `image`, which shows the `box` of a page or else its whole scan. */
export function coverNames(
  names: readonly Rectangle[],
  { reading }: ScannedPage,
  image: GreyImage,
  box?: Rectangle,
): void {
  if (reading.kind !== "sheet") return;
  const pixelAt = (x: number, y: number): Point =>
    box
      ? [((x - box[0]) * image.width) / box[2], ((y - box[1]) * image.height) / box[3]]
      : locate(reading.placement, x, y);
  for (const [left, top, width, height] of names) {
    for (let y = top; y < top + height; y += TILE) {
      for (let x = left; x < left + width; x += TILE) {
        const right = Math.min(x + TILE, left + width);
        const bottom = Math.min(y + TILE, top + height);
        fillAround(image, [pixelAt(x, y), pixelAt(right, y), pixelAt(x, bottom), pixelAt(right, bottom)]);
      }
    }
  }
}
