import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { withChange } from "../../../main/exam";
import { decide, openGradebook, undoDecision } from "../../../main/grade/book";
import { statisticsOf } from "../../../main/grade/stats";
import { openProject } from "../../api/harness";
import { folderWith, printExam } from "../../support/printing";

const ON = { question: "q", part: "" };
const item = (item, points, text = item) => ({ kind: "item", ...ON, item, text, points });
const marked = (sheet, items, more = {}) => ({ kind: "written", sheet, field: "q/", share: 0, items, ...more });
const scores = ({ sheets }) => sheets.map(({ score }) => score);

async function classOf(question = {}) {
  const questions = [
    { section: "", text: "A passage.", questions: [{ id: "q", text: "Why?", open: "essay", points: 10, ...question }] },
  ];
  const { folder } = await printExam({ questions }, { copies: 4 });
  await decide(folder, ...[..."abcd"].map((id, at) => ({ kind: "typed", id, copy: at + 1, marks: {} })));
  return folder;
}

it("lets every answer follow its items as they are revalued, merged and deleted, and undoes that", async () => {
  const run = await classOf();
  await decide(run, item("x", -2), item("y", -3), item("z", -9));
  const given = [marked("a", ["x"]), marked("b", ["x", "y"], { adjustment: 0.5 }), marked("c", ["y", "z"])];
  const book = await decide(run, ...given, { kind: "written", sheet: "d", field: "q/", share: 0.7 });
  expect(scores(book)).toEqual([8, 5.5, 0, 7]);
  expect(statisticsOf(book).questions[0].items.map(({ count }) => count)).toEqual([2, 2, 1]);
  expect(book.printed[0].stems.map(({ source }) => source)).toEqual(["A passage."]);

  expect(scores(await decide(run, { kind: "item", ...ON, item: "x", points: -1 }))).toEqual([9, 6.5, 0, 7]);
  expect(scores(await decide(run, { kind: "counting", ...ON, count: "down", floor: 2, ceiling: 8 }))).toEqual([
    8, 6.5, 2, 7,
  ]);
  await undoDecision(run);
  const merged = await decide(run, { kind: "remove-item", ...ON, item: "y", into: "x" });
  expect(scores(merged)).toEqual([9, 9.5, 0, 7]);
  expect(merged.sheets.map(({ responses }) => responses[0].items)).toEqual([["x"], ["x"], ["x", "z"], undefined]);
  expect(scores(await decide(run, { kind: "remove-item", ...ON, item: "x" }))).toEqual([10, 10, 1, 7]);
  await undoDecision(run);
  expect(scores(await undoDecision(run))).toEqual([9, 6.5, 0, 7]);
});

it("starts from the question's own items, counts up, and goes on from the levels", async () => {
  const rubric = [{ title: "Style", levels: [4, 2, 0].map((points) => ({ points, label: `${points}` })) }];
  const run = await classOf({ rubric, marking: { count: "up", items: [{ text: "Idea", points: 3 }] } });
  expect(
    scores(
      await decide(
        run,
        marked("a", ["1"]),
        marked("b", []),
        marked("c", ["1"], { levels: [1] }),
        marked("d", ["1"], { levels: [0] }),
      ),
    ),
  ).toEqual([3, 0, 8, 10]);
});

it.each([
  ["needs a text", item("x", 1, " ")],
  ["no longer in the rubric", { kind: "item", ...ON, item: "gone", points: 1 }],
  ["the floor first", { kind: "counting", ...ON, count: "up", floor: 5, ceiling: 4 }],
  ["from 0 to 10", { kind: "counting", ...ON, count: "up", ceiling: 11 }],
])("refuses a change whose fault is: %s", async (message, decision) => {
  await expect(decide(await classOf(), decision)).rejects.toThrow(message);
});

it("loses no answer's item when two markers have merged each other's away", async () => {
  const run = await classOf();
  await decide(run, item("x", -2), item("y", -2), marked("a", ["x"]), marked("b", ["y"]));
  const stick = join(folderWith(), "run");
  cpSync(run, stick, { recursive: true });
  await decide(run, { kind: "remove-item", ...ON, item: "x", into: "y" });
  await decide(stick, { kind: "remove-item", ...ON, item: "y", into: "x" }, marked("c", ["x"]));
  cpSync(stick, run, { recursive: true });
  expect(scores(await openGradebook(run)).slice(0, 3)).toEqual([8, 8, 8]);
});

it("keeps the mark from before a change that has a reason", async () => {
  const run = await classOf();
  const give = (share, reason) => decide(run, { kind: "written", sheet: "a", field: "q/", share, reason });
  for (const step of [[0.1], [0.2], [0.3, ""], [0.3, "Overlooked the back"]]) await give(...step);
  const { history } = (await give(0.4, "")).sheets[0].responses[0];
  expect(history.map(({ share, reason }) => [share, reason])).toEqual([
    [0.2, undefined],
    [0.4, "Overlooked the back"],
  ]);
});

it("saves a rubric to an essay and to a gap, so that the next print starts with it", async () => {
  let text =
    "questions:\n  - { id: q, text: Why?, open: essay }\n  - { id: g, text: 'A [[w]].', blanks: { w: word } }\n";
  const { call, project } = await openProject({ "a.quiz": text });
  const exam = { project, exam: "a.quiz", quiz: 0 };
  async function printed() {
    const { name: run } = await call("print.start", { ...exam, text, options: { copies: 1 }, job: "p" });
    return {
      run,
      book: await call("grade.decide", { project, run, decisions: [{ kind: "typed", id: "a", copy: 1, marks: {} }] }),
    };
  }
  const { run } = await printed();
  for (const on of [ON, { question: "g", part: "w" }]) {
    await call("grade.decide", { project, run, decisions: [{ ...item("x", -0.5, "No $x$: why"), ...on }] });
    const { value: edits } = await call("grade.rubricEdits", { ...exam, run, text, ...on });
    text = withChange(text, (await call("exam.edit", { ...exam, text, edits })).change);
  }
  const saved = { count: "down", items: [{ id: "1", text: "No $x$: why", points: -0.5 }] };
  expect((await printed()).book.questions.map(({ markings }) => markings)).toEqual([{ "": saved }, { w: saved }]);
});
