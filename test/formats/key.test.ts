import fc from "fast-check";
import { expect, it } from "vitest";
import { buildExam, checkExam, hasErrors } from "../../main/exam";
import { keyOf } from "../../main/exam/key/from-exam";
import type { Key } from "../../main/exam/key/key";
import { examWithKey } from "../../main/exam/key/to-exam";
import { type KeyOptions, readKey } from "../../main/formats/key";
import { workbook } from "../../main/system/tables/write-xlsx";

const read = (text: string | Buffer, options?: KeyOptions) => readKey(Buffer.from(text), "key.txt", options);
const MARKS = { one: "", many: "*", number: "#", written: "~" };

/** A word for each row, and a bar between versions. */
const short = ({ versions, rows }: Key) =>
  versions.map((_, at) => rows.map(({ kind, cells }) => MARKS[kind] + cells[at].answer).join(" ")).join(" | ");

it.each([
  ["1. B\n2. D\n3. A\n", "B D A"],
  ["Chapter 4 test\nAnswer key\n\n1) b\r\n2) d\r\n3) a", "B D A"],
  ["1-B 2-D 3-A", "B D A"],
  ["1 – B, 2 – D, 3 – A", "B D A"],
  ["1B 2D 3A", "B D A"],
  ["1.B2.D", "B D"],
  ["1 B\n2 D\n3 mitosis", "B D ~mitosis"],
  ["Q1: (b)\nQ2: (d)", "B D"],
  ["1. B    3. A    5. C\n2. D    4. A", "B D A A C"],
  ["1.\tB\t3.\tA\n2.\tD\t4.\tC", "B D A C"],
  ["1. cell wall    3. A\n2. 3.5    4. C", "~cell wall #3.5 A C"],
  ["1-3 BDA 4-5 CC", "B D A C C"],
  ["B\nD\nA,C\nA", "B D *AC A"],
  ["Answer\nB\nD", "B D"],
  ["BDCA", "B D C A"],
  ["bdcab cadbb", "B D C A B C A D B B"],
  ["B, D, AC, A", "B D *AC A"],
  ["B,D,C", "B D C"],
  ["1. A,C\n2. BD\n3. A and D\n4. a, b\n5. B\n6. B or C", "*AC *BD *AD *AB B BC"],
  ["1. A C\n2. B\n3. D", "*AC B D"],
  ["1. T\n2. F\n3. true\n4. False\n5. B", "T F T F B"],
  ["1. 3.5\n2. 3,5\n3. -12\n4. .5\n5. B", "#3.5 #3.5 #-12 #0.5 B"],
  ['1. A cell wall\n2. essay\n3. "BAD"\n4. In 1914. It ended', "~A cell wall ~ ~BAD ~In 1914. It ended"],
  ["1. B C\n2. D A\n3. AC B", "B D *AC | C A *B"],
  ["1. B, C\n2. D, A", "B D | C A"],
  ["1. B\tC\n2. A\tD", "B A | C D"],
  ["   A  B\n1. B  C\n2. A  D", "B A | C D"],
  ["Version A   Version B\n1. B  C\n2. A  D", "B A | C D"],
  ["Form A\tForm B\n1. B\t1. C\n2. A\t2. D", "B A | C D"],
  ["Version A    Version B\n1. B    1. C\n2. A    2. D", "B A | C D"],
  ["Question,A,B\n1. B,C\n2. A,D", "B A | C D"],
  ["Version,Q1,Q2,Q3\nA,B,C,A\nB,A,A,D", "B C A | A A D"],
  ["1,B,C\n2,D,A", "B D | C A"],
  ["B,C\nD,A\nA,A", "B D A | C A A"],
  ["Version A,Version B\nB,C\nD,A", "B D | C A"],
  ["question,A,B\n1,B,C\n2,D,A", "B D | C A"],
  [",B,A\n1,B,C\n2,D,A", "C A | B D"],
  ['My quiz;;\n\nNr.;Form A;Form B\n1;B;C\n2;"A;C";A,D\n3;3,5;4\n;;', "B *AC #3.5 | C *AD #4"],
  ["| # | Answer |\n|---|---|\n| 1 | B |\n| 2 | D |", "B D"],
  ["Question,1,2,3\nA,B,D,A\nB,C,C,A", "B D A | C C A"],
  ["Quiz 3\n1 2 3 4 5\nB C A D B", "B C A D B"],
  ["1 2 3\nB C A\n4 5\nD B", "B C A D B"],
  ["1 2 3\nB C A\nC A D", "B C A | C A D"],
  ["  1 2 3\nA B C A\nB C A D", "B C A | C A D"],
  ["Question 1 2 3\nVersion A: B C A\nVersion B: C A D", "B C A | C A D"],
  ["Form A\n1 2 3\nB C A\nForm B\n1 2 3\nC A D", "B C A | C A D"],
  ["1\t2\t3\nB\tD\tA", "B D A"],
  ["Quiz 3\nVersion A\n1. B\n2. D\n\nVersion B\n1. C\n2. A", "B D | C A"],
  ["A: BDCA\nB: CADB", "B D C A | C A D B"],
  ["Key,Question,Response,Points,Tags\nA,1,B,1,\nA,2,AC,2,x\nB,1,C,1,\nB,2,BD,2,x", "B *AC | C *BD"],
  ["A,1,B,1\nA,2,D,1\nB,1,2,\nB,2,1,", "B D | D B"],
  [",1,B,1\n,2,D,1", "B D"],
])("reads %j without a word", (text, expected) => {
  const { value, diagnostics } = read(text);
  expect([short(value), diagnostics.filter(({ message }) => !message.includes("as points"))]).toEqual([expected, []]);
});

it.each([
  ["1. B\n2. B/C", "B BC", 2, "any one"],
  ["1. B\n2. E. coli", "B E", 2, "choice E"],
  ["1. B\n2. Bb", "B ~Bb", 2, "written"],
  ["1. B\n2. 1/3", "B ~1/3", 2, "written"],
  ["1. B\n2. F\n3. A", "B F A", 2, "sixth choice"],
  ["21. B 22. C", "B C", 1, "numbers its questions from 1"],
  ["1. B\nPart two\n2. C", "B C", 2, "left out"],
  ["1. A,B\n2. C,D", "*AB *CD", 1, "select-all"],
  ["1. 2\n2. 4\n3. 1", "#2 #4 #1", 1, "numbers"],
  ["1. B\n2. X", "B X", 2, "24 choices"],
  ["BDCAB\nCADBB", "B D C A B C A D B B", 1, "runs on"],
  ["1,B,2\n2,C,1", "B C", 1, "points"],
  ["No,Answer,Page\n1,B,12", "B", 1, "left out"],
  ["Key,Question,Response,Points\nA,1,B,1\nA,1,C,1", "BC", 3, "also accepts"],
  ["Key,Question,Response,Points\nA,1,B,1\nA,1,C,0.5", "B", 3, "left out"],
])("says what it made of %j", (text, expected, line, words) => {
  const { value, diagnostics } = read(text);
  expect(short(value)).toBe(expected);
  expect(diagnostics).toMatchObject([{ severity: "warning", line, message: expect.stringContaining(words) }]);
});

it.each([
  ["", 1, "no answers"],
  ["1. B\n3. C", 2, "2 is missing"],
  ["1. B\n2. C\n2. D", 3, "line 2 already"],
  ["1. B\n2.\n3. C", 2, "no answer"],
  ["1. B\nC\n2. D", 2, "no number"],
  ["1. B 2. 3. C", 1, "no answer"],
  ["1,B\n2,3,5", 1, "no answer"],
  ["1. 1,500", 1, "1.5 or 1500"],
  ["1,B,C\n2,D\n3,A,A", 2, "version B"],
  ["1\tB\tC\n2\t\tD\n3\tA\tA", 2, "version A"],
  ["No,Answer\n1,B\n2,A,C", 3, "more cells"],
  ["Version A\n1. B\n2. C\nVersion B\n1. A", 5, "has 1 answer"],
  ["1,B,C\n2,3.5,A\n3,A,A", 2, "same kind"],
  ["A,B\nB,C\nD,A", 1, "could name the versions"],
  ["B D C A\nC A D B", 1, "along the lines"],
  ["B\nPart two\nC", 2, "not clear"],
  ["1-5 BDCA", 1, "4 letters"],
  ["No,Answer,Points\n1,B,lots", 2, "points"],
  ['1,B\n2,"C\n3,A', 2, "quotation mark"],
  ["1. B\n501. B", 2, "at most 500"],
  ["1 2 3 4\nB C A", 2, "3 answers for 4"],
])("refuses %j", (text, line, words) => {
  const { value, diagnostics } = read(text);
  expect(value.rows).toEqual([]);
  expect(diagnostics).toMatchObject([
    { severity: "error", file: "key.txt", line, message: expect.stringContaining(words) },
  ]);
});

it("gives rows their letters, and refuses one beyond the choices", () => {
  const letters = (text: string, choices?: number) => read(text, { choices }).value.rows.map((row) => row.letters);
  expect(letters("1. B\n2. T\n3. E")).toEqual(["ABCDE", "TF", "ABCDE"]);
  expect(letters("1. B\n2. J\n3. A\n4. F")).toEqual(["ABCD", "FGHJ", "ABCD", "FGHJ"]);
  expect(letters("1. B\n2. F", 6)).toEqual(["ABCDEF", "ABCDEF"]);
  expect(read("1. B\n2. E", { choices: 4 }).diagnostics).toMatchObject([{ severity: "error", line: 2 }]);
});

it.each([
  "Question\tAnswer\tPoints\tTags\n1\tB\t2,5\tcells, énergie\n2\tC\t\t",
  "1. B (2.5 pts)\n2. C",
  "1. ANS: B  PTS: 2.5  DIF: Easy\n2. ANS: C  PTS: 1",
])("reads the points in %j, in UTF-16 too", (text) => {
  const cells = read(Buffer.from(`\ufeff${text}`, "utf16le")).value.rows.map((row) => row.cells[0]);
  const tags = text.includes("Tags") ? ["cells", "énergie"] : [];
  expect(cells).toEqual([
    { answer: "B", points: 2.5, tags },
    { answer: "C", points: 1, tags: [] },
  ]);
});

it("decides an F by its neighbours, and says so", () => {
  const { value, diagnostics } = read("1. B 2. C 3. A 4. E 5. F 6. D 7. T 8. F");
  expect(value.rows.map(({ letters }) => letters)).toEqual([...Array(6).fill("ABCDEF"), "TF", "TF"]);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("question 5 was read as a sixth choice") }]);
  expect(read("1. E 2. F 3. T").diagnostics).toMatchObject([{ message: expect.stringContaining("read as false") }]);
});

it("takes the answer of a row with a box as it was typed", () => {
  const { value, diagnostics } = read("1. True\n2. BAD\n3. 1,500\n4. B", { boxed: [0, 1, 2] });
  expect([short(value), diagnostics]).toEqual(["~True ~BAD ~1,500 B", []]);
});

it("reads a workbook, with numbers as numbers", () => {
  const table = [
    ["No", "Form A", "Form B"],
    [1, "B", "C"],
    [2, 3.5, 12],
  ];
  const { value, diagnostics } = readKey(workbook({ Key: table }), "key.xlsx");
  expect([short(value), diagnostics]).toEqual(["B #3.5 | C #12", []]);
});

it("reads any numbered key as it was meant, and makes a sound exam of it", () => {
  const kinds = [
    ["A", "B", "C", "D"],
    ["*AC", "*BDE", "*AB"],
    ["T"],
    ["#12", "#-3.25", "#7"],
    ["~cell wall", "~osmosis"],
  ];
  const keys = fc.integer({ min: 1, max: 3 }).chain((versions) => {
    const rowOf = (some: string[]) => fc.array(fc.constantFrom(...some), { minLength: versions, maxLength: versions });
    return fc.array(fc.constantFrom(...kinds).chain(rowOf), { minLength: 1, maxLength: 30 });
  });
  const bare = (answer: string) => answer.replace(/^[*#~]/, "");
  const inBlocks = (sign: string, between: string) => (rows: string[][]) =>
    rows[0]
      .map((_, at) => `Version ${"ABC"[at]}\n${rows.map((row, n) => n + 1 + sign + bare(row[at])).join(between)}`)
      .join("\n");
  const inColumns = (separator: string) => (rows: string[][]) =>
    [["No", ...rows[0].map((_, at) => "ABC"[at])], ...rows.map((row, n) => [n + 1, ...row.map(bare)])]
      .map((cells) => cells.join(separator))
      .join("\r\n");
  const layouts = [
    inBlocks(". ", "\n"),
    inBlocks(") ", "   "),
    inBlocks(": ", "; "),
    ...[",", ";", "\t"].map(inColumns),
  ];
  fc.assert(
    fc.property(keys, fc.constantFrom(...layouts), (rows, layout) => {
      const meant = rows[0].map((_, at) => rows.map((row) => row[at]).join(" ")).join(" | ");
      const { value, diagnostics } = read(layout(rows));
      expect([short(value), hasErrors(diagnostics)], layout(rows)).toEqual([meant, false]);
      const exam = examWithKey(buildExam({ existing: {}, questions: [] }), value);
      expect([short(keyOf(exam)!), checkExam(exam)]).toEqual([meant, []]);
    }),
  );
});
