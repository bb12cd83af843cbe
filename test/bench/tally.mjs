import { parse } from "csv-parse/sync";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const SEED = process.env.SEED ?? "bench";

/** Five choices each; every tenth takes several. */
export const quizOf = (count) => ({
  quizpress: 1,
  title: "Accuracy",
  questions: Array.from({ length: count }, (_, n) => ({
    text: `Question ${n + 1}?`,
    select: n % 10 === 9 ? "many" : "one",
    choices: ["right", "wrong", "false", "mistaken", "untrue"].map((text, place) => ({ text, correct: place === 0 })),
  })),
});

/** The rows that are answers. */
export const answersIn = (meant) => Object.entries(meant).filter(([number]) => /^\d/.test(number));

/** Compares a graded run with what was meant. A page names its `copy`, or with `by` its place among the sheets. */
export function tally(folder, pages, by = "copy") {
  const rows = parse(readFileSync(join(folder, "run/responses.csv")), { columns: true });
  const responses = new Map(rows.map((row) => [`${row[by]} ${row.number}`, row]));
  return pages.map(({ copy, kind, meant }) => {
    const read = meant.flatMap(([number, marked]) => {
      const row = responses.get(`${copy} ${number}`);
      return !row || row.status === "missing" ? [] : [{ ...row, meant: marked }];
    });
    const wrong = read.filter((row) => row.status === "ok" && row.marked !== row.meant);
    for (const row of wrong)
      console.log(`        ${kind}, copy ${copy}, row ${row.number}: "${row.marked}" for "${row.meant}"`);
    const review = read.filter(({ status }) => status === "review").length;
    return {
      kind,
      pages: 1,
      unread: Number(read.length < meant.length),
      rows: read.length,
      review,
      wrong: wrong.length,
    };
  });
}
