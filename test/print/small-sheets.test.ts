import fc from "fast-check";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { stockPdf } from "../../main/print/stock";
import { reprintCopy } from "../../main/run/reprint";
import { planSheet, shapeOf, zonesOf } from "../../main/run/small-sheet";
import { mostStockDigits, stockLayout } from "../../main/run/stock";
import { choice, right } from "../support/exams";
import { bubblesOf, checkPdf, folderWith, pagePixels, pageTexts, printExam } from "../support/printing";

const many = (count) =>
  Array.from({ length: count }, (_, n) => choice(`Question ${n}`, right("r"), "w", "x", "y", "z"));
const ROSTER = { "class.csv": "id,name\n11,Ada\n12,Ben\n13,Cy\n14,Dee\n15,Eve\n" };
const DPI = 200;

/** Whether Poppler draws a ring of this size around the place, with bare paper just inside it. */
function hasRing({ width, data }, x, y, size) {
  const darkest = (angle, radii) =>
    Math.min(
      ...radii.map((radius) => {
        const [across, down] = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
        return data[Math.floor((down * DPI) / 25.4) * width + Math.floor((across * DPI) / 25.4)];
      }),
    );
  const line = [0, 0.1, 0.2].map((inset) => size / 2 - inset);
  return [0, 1, 2, 3, 4, 5].every((angle) => darkest(angle, line) < 150 && darkest(angle, [size * 0.35]) > 200);
}

it.each([
  [4, "letter", 20],
  [2, "a4", 50],
])(
  "puts %i sheets on a page of %s after the questions, and lists their bubbles by that page",
  async (perPage, paper, count) => {
    const options = { paper, sheetsPerPage: perPage, roster: "class.csv", spares: 1 };
    const { folder, exams, diagnostics } = await printExam({ questions: many(count) }, options, ROSTER);
    expect(diagnostics).toEqual([]);
    const texts = pageTexts(exams);
    const bubbles = await bubblesOf(folder);
    const first = texts.length - Math.ceil(6 / perPage) + 1;
    const pageOf = (copy) => [...new Set(bubbles.filter((each) => +each.copy === copy).map(({ page }) => +page))];
    expect([1, 2, 3, 4, 5, 6].map(pageOf)).toEqual([0, 1, 2, 3, 4, 5].map((at) => [first + Math.floor(at / perPage)]));
    expect(texts[first - 1]).toMatch(/Ada[^]*Ben/);
    expect(new Set(bubbles.filter(({ number }) => number === "id1").map(({ copy }) => copy))).toEqual(new Set(["6"]));
    for (const page of [first, texts.length]) {
      const pixels = pagePixels(exams, page, DPI);
      const own = bubbles.filter((each) => +each.page === page);
      expect(own.filter(({ x_mm, y_mm, size_mm }) => !hasRing(pixels, +x_mm, +y_mm, +size_mm))).toEqual([]);
    }
  },
);

it("keeps backs bare for duplex, gives large print a whole page, and reprints one student's sheet alone", async () => {
  const options = { sheetsPerPage: 4, roster: "class.csv", duplex: true, largePrint: ["Cy"] };
  const { folder, exams } = await printExam({ existing: {}, questions: many(5) }, options, ROSTER);
  const names = (text) => text.match(/Ada|Ben|Cy|Dee|Eve/g) ?? [];
  expect(pageTexts(exams).map(names)).toEqual([["Cy"], [], ["Ada", "Ben", "Dee", "Eve"], []]);

  const file = join(folderWith(), "one.pdf");
  writeFileSync(file, await reprintCopy(folder, 4));
  const pixels = pagePixels(file, 1, DPI);
  const rings = (await bubblesOf(folder)).filter(({ x_mm, y_mm, size_mm }) => hasRing(pixels, +x_mm, +y_mm, +size_mm));
  expect(rings.map(({ copy }) => copy)).toEqual(Array(25).fill("4"));
});

it("goes on to a second sheet, and says so", async () => {
  const { folder, diagnostics } = await printExam(
    { existing: {}, questions: many(40) },
    { sheetsPerPage: 4, copies: 1 },
  );
  expect(diagnostics).toMatchObject([{ code: "several-small-sheets" }]);
  expect((await bubblesOf(folder)).filter(({ number }) => !number.startsWith("id"))).toHaveLength(200);
});

it("never lets bubbles touch or leave the sheet's body, and keeps the rows in order", () => {
  const lines = fc.array(fc.integer({ min: 0, max: 14 }), { maxLength: 60 });
  const form = [fc.constantFrom("a4", "letter"), fc.constantFrom(2, 4), fc.integer({ min: 0, max: 16 })] as const;
  fc.assert(
    fc.property(...form, lines, (paper, perPage, digits, counts) => {
      const shape = shapeOf(paper, perPage);
      const wanted = counts.map((count, at) => ({ number: `${at + 1}`, labels: "ABCDEFGHIJKLMN".slice(0, count) }));
      const plan = planSheet(shape, Array(digits).fill("0123456789"), wanted);
      expect(plan.lines.map(({ number }) => number)).toEqual(
        wanted.slice(0, plan.lines.length).map(({ number }) => number),
      );
      expect(plan.lines.length > 0).toBe(wanted.length > 0);
      const [left, top, width, height] = zonesOf(shape).body;
      const all = [...plan.lines, ...(plan.id?.columns ?? [])].flatMap(({ size, bubbles }) =>
        bubbles.map(([, x, y]) => ({ x, y, radius: size / 2 })),
      );
      const isOut = ({ x, y, radius }) =>
        Math.min(x - left, y - top, left + width - x, top + height - y) < radius - 0.02;
      const touches = (one, at) =>
        all
          .slice(at + 1)
          .some((other) => Math.hypot(one.x - other.x, one.y - other.y) < one.radius + other.radius + 0.4);
      expect(all.filter((each, at) => isOut(each) || touches(each, at))).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

it("has all rows on every form of blank stock, where they have always been", () => {
  const layouts = ["a4", "letter"].flatMap((paper) =>
    [1, 2, 4].flatMap((sheetsPerPage) =>
      Array.from({ length: mostStockDigits(sheetsPerPage) + 1 }, (_, idDigits) => {
        const layout = stockLayout({ paper, sheetsPerPage, idDigits });
        expect(layout.rows).toHaveLength(idDigits + 1 + { 1: 100, 2: 50, 4: 20 }[sheetsPerPage]);
        return layout;
      }),
    ),
  );
  // Teachers hold photocopies of these. A new design needs a new code.
  expect(createHash("sha256").update(JSON.stringify(layouts)).digest("hex").slice(0, 16)).toBe("f57eaaabd66b5f6d");
});

it("prints blank stock where its plan says, in the language that is asked for", async () => {
  const form = { paper: "a4", sheetsPerPage: 1, idDigits: 6 };
  const file = join(folderWith(), "stock.pdf");
  writeFileSync(file, await stockPdf({ ...form, language: "de" }));
  expect(checkPdf(file)).toContain("No syntax");
  expect(pageTexts(file)[0]).toContain("Antwortbogen");
  const pixels = pagePixels(file, 1, DPI);
  const lacking = stockLayout(form).rows.filter(({ size, bubbles }) =>
    bubbles.some(([, x, y]) => !hasRing(pixels, x, y, size)),
  );
  expect(lacking).toEqual([]);
  await expect(stockPdf({ ...form, sheetsPerPage: 4, idDigits: 11 })).rejects.toThrow("10 digits");
});
