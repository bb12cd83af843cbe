import fc from "fast-check";
import { expect, it } from "vitest";
import * as change from "../../main/exam/key/change";
import { keyOf } from "../../main/exam/key/from-exam";
import { hasBubbles, type Key } from "../../main/exam/key/key";
import { examWithKey, keyEdits } from "../../main/exam/key/to-exam";
import { readKey } from "../../main/formats/key";
import { editLocally } from "../../main/formats/quiz/edit-locally";
import { readQuiz } from "../../main/formats/quiz/read";

const FILE = `quizpress: 1
existing: {}
questions:
  # From the workbook
  - { id: first, text: Where?, comment: Too easy, choices: [A, { text: B, correct: true, feedback: See page 4 }, C] }
  - { id: a2, text: "Question 2 [[n]]", blanks: { n: { number: 3.5, tolerance: 0.1, grid: { digits: 2, decimals: 1 } } } }
  - { id: a3, text: Question 3, open: essay, lines: 7, box: { page: 1, x: 20, y: 100, width: 150, height: 30 } }
`;
const examOf = (text: string) => readQuiz(text).exams[0];
const given = (text: string) => readKey(Buffer.from(text), "").value;
const withRow = (key: Key, at: number, next) => change.spliced(key, at, 1, next(key.rows[at]));

function edited(text: string, before: Key, after: Key): string {
  const outcome = editLocally(text, JSON.parse(JSON.stringify(keyEdits(before, after))));
  return outcome.kind === "edited" ? outcome.text : outcome.reason;
}

it("keeps ids, comments and the fields that a key does not show", () => {
  const key = keyOf(examOf(FILE))!;
  const text = edited(FILE, key, change.withGiven(key, given("1. C\n2. 4.5\n3. osmosis"), 0));
  expect(text).toContain("# From the workbook");
  expect(examOf(text).questions).toMatchObject([
    { id: "first", comment: "Too easy", choices: [{}, { correct: false, feedback: {} }, { correct: true }, {}] },
    { id: "a2", blanks: { n: { number: 4.5, tolerance: 0.1 } } },
    { id: "a3", lines: 7, box: { y: 100 }, answer: { source: "osmosis" } },
  ]);
});

it("keeps a box in its row whatever is pasted, and refuses a version of another length", () => {
  const key = keyOf(examOf(FILE))!;
  const box = { kind: "written", box: { y: 100 } };
  const { rows } = change.withGiven(key, given("1. B\n2. C\n3. 42"), 0);
  expect(rows).toMatchObject([{}, {}, { ...box, cells: [{ answer: "42" }] }]);
  expect(change.withGiven(key, given("1. B"), 0).rows).toMatchObject([{}, {}, box]);
  expect(() => change.withGiven(change.withVersionAdded(key), given("BDCA"), 1)).toThrow("the test has 3");
});

it("keeps the old points only if that is wanted, and adds a version that is given", () => {
  const key = given("1. B (4 pts)\n2. C");
  const points = (keeps: boolean) => change.withGiven(key, given("DA"), 0, keeps).rows[0].cells[0].points;
  expect([points(true), points(false)]).toEqual([4, 1]);
  expect(change.withGiven(key, given("DA"), 2).rows[0].cells.map(({ answer }) => answer)).toEqual(["B", "", "D"]);
});

it("writes into the file what the editor shows, over any changes made without reading it again", () => {
  const answered = (row, n: number) =>
    hasBubbles(row) ? row.letters.slice(n % 2, 2) : row.kind === "number" ? `${n - 3}.5` : `*${n}* $x$: [[y]]`;
  const steps: ((key: Key, n: number) => Key)[] = [
    (key, n) => change.withLength(key, n + 1, 4),
    (key, n) => change.withChoices(key, n + 2),
    (key, n) => change.spliced(key, n % key.rows.length, 0, change.blankRow(key, 4)),
    (key) => change.withVersionAdded(key),
    (key, n) => (key.versions.length > 1 ? change.withoutVersion(key, n % key.versions.length) : key),
    (key, n) => withRow(key, 0, (row) => change.withKind(row, (["one", "many", "number", "written"] as const)[n % 4])),
    (key) => withRow(key, 0, (row) => change.withKind(row, "one", "TF")),
    (key, n) => withRow(key, n % key.rows.length, (row) => change.withCell(row, 0, { answer: answered(row, n) })),
    (key, n) => withRow(key, 0, (row) => change.withCell(row, undefined, { points: n / 2, tags: n % 2 ? ["no"] : [] })),
  ];
  const shown = ({ rows }: Key) =>
    rows.map((row) => [
      row.kind,
      row.box,
      hasBubbles(row) && row.letters,
      row.cells.map(({ source, ...cell }) => cell),
    ]);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...steps), fc.nat(5)), { maxLength: 6 }), (chosen) => {
      let text = FILE;
      let exam = examOf(text);
      for (const [step, n] of chosen) {
        const key = keyOf(exam)!;
        const next = step(key, n);
        text = edited(text, key, next);
        exam = examWithKey(exam, next);
        expect(readQuiz(text).diagnostics, text).toEqual([]);
        expect(shown(keyOf(examOf(text))!), text).toEqual(shown(next));
      }
    }),
    { numRuns: 60 },
  );
});
