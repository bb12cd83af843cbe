import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, keyOf, quizpress } from "../../support/printing";

const textOf = (pdf: string) => execFileSync("pdftotext", [pdf, "-"], { encoding: "utf8" });

it("prints sheets from a key, with its versions in turn and nothing shuffled", () => {
  const folder = folderWith({ "key.csv": "No;A;B;Points\n1;B;C;2\n2;AC;BD;1\n3;B or C;A;1\n" });
  const flags = ["--copies", "4", "--shuffle", "both", "--sheets-per-page", "4", "--title", "Cells *1*"];
  const { status, stdout, stderr } = quizpress(folder, "sheets", "key.csv", "-o", "run", ...flags);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("Read 3 questions (1 select-all), 4 choices, 2 versions.");
  const rows = keyOf(join(folder, "run")).filter(({ number }) => number !== "3");
  expect(rows.map(({ answer }) => answer).join(" ")).toBe("B AC C BD B AC C BD");
  const printed = textOf(join(folder, "run", "exams.pdf"));
  expect([printed.match(/Cells \*1\*/g)?.length, printed.match(/\f/g)?.length]).toEqual([4, 1]);
});

it("gives another key or another title another run", () => {
  const folder = folderWith({ "one.txt": "BDCA", "two.txt": "BDCB" });
  const ids = [
    ["one.txt", "Quiz"],
    ["two.txt", "Quiz"],
    ["one.txt", "Test"],
  ].map(([key, title], at) => {
    quizpress(folder, "sheets", key, "-o", `run${at}`, "--title", title, "--seed", "1");
    return JSON.parse(readFileSync(join(folder, `run${at}`, "run.json"), "utf8")).id;
  });
  expect(new Set(ids).size).toBe(3);
});

it("prints nothing from a key with a letter beyond the choices", () => {
  const folder = folderWith({ "key.txt": "1. B\n2. E\n" });
  const { status, stderr } = quizpress(folder, "sheets", "key.txt", "-o", "run", "--choices", "4");
  expect([status, readdirSync(folder)]).toEqual([1, ["key.txt"]]);
  expect(stderr).toMatch(/^key\.txt:2: .* its choices end at D/);
});

it("writes blank sheets, but never over a file", () => {
  const folder = folderWith({});
  const make = () => quizpress(folder, "blank-sheets", "-o", "blank.pdf", "--sheets-per-page", "2").status;
  expect([make(), make()]).toEqual([0, 1]);
  expect(textOf(join(folder, "blank.pdf")).match(/\b50\b/g)).toHaveLength(2);
});
