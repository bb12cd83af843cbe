import { PDFDocument, rgb } from "@cantoo/pdf-lib";
import { describe, expect, it } from "vitest";
import { keyOf, pagePixels, pageTexts, pageWords, printExam } from "../support/printing";
import { sheetsOf } from "../support/scans/index.mjs";

const MM = 72 / 25.4;
const row = (id, answer, count = 4) => ({
  id,
  text: id,
  choices: [..."ABCDE".slice(0, count)].map((text) => ({ text, correct: text === answer })),
});
const version = (section, key) => ({
  section,
  questions: [...key].map((answer, at) => row(`${section}${at + 1}`, answer)),
});

describe("a key", () => {
  const questions = [version("A", "BDA"), version("B", "CAD")];

  it("gives sheets alone, whose versions take turns and are never shuffled", async () => {
    const { folder, exams, diagnostics } = await printExam({ existing: {}, questions }, { copies: 3, shuffle: "both" });
    expect(diagnostics).toEqual([]);
    expect(pageTexts(exams)).toHaveLength(3);
    expect(
      keyOf(folder)
        .map(({ copy, number, answer }) => copy + number + answer)
        .join(" "),
    ).toBe("11B 12D 13A 21C 22A 23D 31B 32D 33A");
    expect(pageTexts(`${folder}/keys.pdf`)[0]).toMatch(/Version A[^]*B[^]*D[^]*A[^]*Version B[^]*C[^]*A[^]*D/);
  });

  it("says where the decimal mark of a bubbled number is", async () => {
    const number = { text: "[[n]]", blanks: { n: { number: 12.5, grid: { digits: 2, decimals: 1 } } } };
    const { exams } = await printExam({ existing: {}, language: "de", questions: [number] });
    expect(pageTexts(exams)[0]).toContain("00,0");
  });

  it.each([
    ["versions-differ", { markVersion: true }, [questions[0], version("B", "CA")]],
    ["outside-versions", {}, [...questions, row("loose", "A")]],
    ["too-many-versions", {}, [..."ABCDEFGHI"].map((name) => version(name, "A"))],
    ["bad-test-pdf", { pdf: "gone.pdf" }, [row("a", "A")]],
  ])("is refused for %s", async (code, existing, questions) => {
    await expect(printExam({ existing, questions })).rejects.toMatchObject({ diagnostics: [{ code }] });
  });
});

describe("a test's PDF", () => {
  /** On each page, words at the given margin from two corners, and a black square 100 mm from the top. */
  async function testPdf(...margins) {
    const pdf = await PDFDocument.create();
    for (const margin of margins) {
      const page = pdf.addPage([210 * MM, 297 * MM]);
      page.drawText("Top", { x: margin * MM, y: (297 - margin) * MM - 10, size: 12 });
      page.drawText("Foot", { x: (200 - margin) * MM, y: margin * MM, size: 12 });
      page.drawRectangle({ x: 60 * MM, y: 177 * MM, width: 20 * MM, height: 20 * MM, color: rgb(0, 0, 0) });
    }
    return { "test.pdf": await pdf.save(), "class.csv": "id,name\n7,Ada Byron\n" };
  }
  const boxed = (page) => ({ text: "Say.", open: "essay", box: { page, x: 60, y: 100, width: 20, height: 20 } });
  const exam = (...questions) => ({ existing: { pdf: "test.pdf" }, print: { roster: "class.csv" }, questions });

  it("is shrunk only as far as each page needs, and its boxes follow", async () => {
    const { folder, exams } = await printExam(exam(boxed(1), boxed(2)), {}, await testPdf(35, 5));
    expect(pageTexts(exams).map((text) => text.includes("Ada Byron"))).toEqual([true, true]);
    const spans = pageWords(exams).map((words) =>
      ["Top", "Foot"]
        .map((word) => words.find(({ text }) => text === word))
        .map(({ top, bottom }) => (top + bottom) / 2 / MM),
    );
    expect(spans[0][0]).toBeCloseTo(37.3, 0);
    expect(spans[1][0]).toBeCloseTo(31, 0);
    expect(297 - spans[1][1]).toBeCloseTo(30.6, 0);

    for (const [index, { layout }] of (await sheetsOf(folder, 1)).entries()) {
      const [x, y, width, height] = layout.boxes.find(({ number }) => number === `${index + 1}`).box;
      const page = pagePixels(exams, index + 1, 254);
      const isBlack = (across, down) => page.data[Math.round(down * 10) * page.width + Math.round(across * 10)] < 50;
      const corners = (inset) => [isBlack(x + inset, y + inset), isBlack(x + width - inset, y + height - inset)];
      expect([...corners(0.5), ...corners(-0.5)]).toEqual([true, true, false, false]);
    }
  });

  it("gets a sheet for its bubbles, and another id when its pages come to lie otherwise", async () => {
    const [one, other] = await Promise.all(
      [35, 5].map(async (margin) => printExam(exam(boxed(1), row("b", "C")), {}, await testPdf(margin))),
    );
    expect(pageTexts(one.exams)[1]).toContain("Answer sheet");
    expect(one.summary.id).not.toBe(other.summary.id);
  });

  it("is refused if a box is on a page that it lacks", async () => {
    await expect(printExam(exam(boxed(2)), {}, await testPdf(20))).rejects.toThrow("the test has 1 page");
  });
});
