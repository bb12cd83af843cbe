import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { parse } from "yaml";
import { button, expect, field, outline, pages, radio, test } from "./app";

const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><path d="M1 1H39V39H1Z" fill="none" stroke="black"/><path d="M1 1H39L1 39Z" fill="grey"/></svg>';
const pick = (page: Page, name: string, label: string) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });
const unfold = (page: Page, title: string) => page.locator("summary", { hasText: title }).click();

/** Checks the form with axe. With FORM_SHOTS set to a folder, also saves how it looks. */
async function inspect(page: Page, name: string, within = ".form") {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(within).analyze();
  expect.soft(violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0]?.html}`)).toEqual([]);
  for (const colorScheme of process.env.FORM_SHOTS ? (["dark", "light"] as const) : []) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(process.env.FORM_SHOTS!, `${name}-${colorScheme}.png`) });
  }
}

async function addQuestion(page: Page, kind: string, text: string) {
  await button(page, "Add question").click();
  await expect(field(page, "Question")).toHaveText("");
  await pick(page, "Kind", kind);
  await field(page, kind === "Note" ? "Note" : "Question").fill(text);
}

async function selectWord(page: Page, word: string) {
  await field(page, "Question").evaluate(async (box: HTMLElement, wanted) => {
    box.focus();
    const words = [...box.querySelectorAll("p")].flatMap((line) => [...line.childNodes]);
    const node = words.find((each) => each instanceof Text && each.data.includes(wanted)) as Text;
    const start = node.data.indexOf(wanted);
    getSelection()!.setBaseAndExtent(node, start, node, start + wanted.length);
    await new Promise((resolve) => document.addEventListener("selectionchange", resolve, { once: true }));
  }, word);
}

test("an exam with every kind is written through the forms alone, and printed", async ({ app }) => {
  const file = join(app.folder, "all.quiz");
  writeFileSync(file, "quizpress: 1\ntitle: Science\nquestions: []\n");
  const page = await app.start(file);
  const saved = () => parse(app.read("all.quiz"));
  const last = () => saved().questions.at(-1);

  await field(page, "Minutes").fill("45");
  await unfold(page, "Scoring and grades");
  await pick(page, "A wrong answer costs", "A third of the points");
  await pick(page, "Grade scale", "My own");
  await field(page, "Percentage for grade 1").fill("60");
  await expect.poll(saved).toMatchObject({ timeLimit: 45, grades: [{ grade: "Pass", from: 60 }, { from: 0 }] });
  await inspect(page, "exam");

  await addQuestion(page, "Choice", "Which is not");
  await page.keyboard.type(" ");
  await button(page, "Formula").click();
  await expect(page.locator("math-field")).toBeFocused();
  await button(page, "Fraction").click();
  await page.keyboard.type("1");
  await page.keyboard.press("Tab");
  await page.keyboard.type("2");
  await inspect(page, "formula", ".panel");
  await page.keyboard.press("Enter");
  await expect(field(page, "Question")).toBeFocused();
  await field(page, "Question").evaluate((box, svg) => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File([svg], "a square.svg", { type: "image/svg+xml" }));
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, SQUARE);
  await expect(field(page, "Question").getByRole("img", { name: "Picture" })).toBeVisible();
  await selectWord(page, "not");
  await button(page, "Bold").click();
  await field(page, "Choice A").focus();
  await page.keyboard.type("0.2\n0.5\n50%");
  await field(page, "Points").fill("");
  await page.keyboard.type("3/");
  await expect(field(page, "Points")).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.type("2");
  await expect
    .poll(last)
    .toMatchObject({ text: "Which is **not** $\\frac{1}{2}$\n\n![](<images/a square.svg>)", points: "3/2" });
  expect(app.read("images/a square.svg")).toBe(SQUARE);
  await inspect(page, "choice");

  await addQuestion(
    page,
    "Fill in the gaps",
    "By $E = \\frac{1}{2} m v^2$, the kinetic energy of 2 kg at 3 m/s is 9 J.",
  );
  await selectWord(page, "kinetic");
  await button(page, "Make a gap").click();
  await selectWord(page, "9");
  await page.keyboard.press("ControlOrMeta+Enter");
  await field(page, "Right number or formula").fill("");
  await field(page, "Give or take").fill("2%");
  await expect.poll(last).toMatchObject({ blanks: { 1: "kinetic", 2: { number: 9, tolerance: "2%" } } });
  await expect(pages(page)).toContainText("energy of");
  await inspect(page, "blanks");
  await page.getByRole("checkbox", { name: "Handwritten in boxes" }).check();
  await expect.poll(last).toMatchObject({ blanks: { 2: { boxes: 2 } } });
  await page.getByRole("checkbox", { name: "Handwritten in boxes" }).uncheck();
  await page.getByRole("checkbox", { name: "Marked in digit bubbles" }).check();
  await radio(page, "Menu").first().click();
  await field(page, "Choice B").fill("potential");
  await expect
    .poll(last)
    .toMatchObject({ blanks: { 1: { choices: [{ text: "kinetic" }, "potential"] }, 2: { grid: { digits: 2 } } } });

  await addQuestion(page, "Matching or grid", "Match the units.");
  await field(page, "Item 1").focus();
  await page.keyboard.type("force\nN\nwork\nJ\npower\nW");
  await button(page, "Add wrong option").click();
  await page.keyboard.type("Pa");
  await expect.poll(last).toMatchObject({
    match: [{ answer: "N" }, { answer: "J" }, { text: "power", answer: "W" }],
    options: ["N", "J", "W", "Pa"],
  });
  await inspect(page, "match");
  await pick(page, "Printed as", "A grid");
  await field(page, "Row 3").fill("pressure");
  await radio(page, "Row 3 matches D").click();
  await expect.poll(() => last().match[2]).toEqual({ text: "pressure", answer: "Pa" });
  await inspect(page, "grid");

  await addQuestion(page, "Ordering", "Smallest first.");
  await field(page, "Step 1").focus();
  await page.keyboard.type("atom\norgan\ncell");
  await page.keyboard.press("Alt+ArrowUp");
  await expect.poll(last).toMatchObject({ order: ["atom", "cell", "organ"] });
  await inspect(page, "order");

  await addQuestion(page, "Note", "Show your working.");
  await addQuestion(page, "Open answer", "What is twice {{a}}?");
  await field(page, "Model answer").fill("{{2 * a}}");
  await unfold(page, "Rubric");
  await button(page, "Add criterion").click();
  await page.keyboard.type("Reasoning");
  await inspect(page, "open");
  await unfold(page, "Different numbers");
  await button(page, "Add variable").click();
  await field(page, "From").fill("21");
  await field(page, "To").fill("21");
  const samples = page.getByRole("table", { name: "Sample draws" });
  await expect(samples.getByRole("cell", { name: "42" })).toHaveCount(3);
  await samples.scrollIntoViewIfNeeded();
  await inspect(page, "variables");
  await unfold(page, "Tags and details");
  await field(page, "Tags").pressSequentially("sums, week 3");
  await expect.poll(last).toMatchObject({ rubric: [{ title: "Reasoning" }], tags: ["sums", "week 3"] });

  await page.getByRole("tab", { name: "Print" }).click();
  await button(page, "Print 30 copies").click();
  await expect(page.getByRole("region", { name: "Finished files" })).toContainText("30 copies are ready");
  const key = readdirSync(app.folder, { recursive: true, encoding: "utf8" }).find((name) => name.endsWith("key.csv"));
  for (const id of ["q1", "q2", "q3", "q4", "q6"]) expect(readFileSync(join(app.folder, key!), "utf8")).toContain(id);
});

test("a section becomes a pool in its form, which refuses bad values and files", async ({ app }) => {
  const file = join(app.folder, "pool.quiz");
  const members = "[{ text: Ice floats., truefalse: true }, { text: Iron floats., truefalse: false }]";
  writeFileSync(file, `quizpress: 1\nquestions:\n  - section: Water\n    questions: ${members}\n`);
  const page = await app.start(file);
  await field(page, "Heading").fill("Density");
  await field(page, "Questions drawn for each copy").fill("1");
  await field(page, "Questions drawn for each copy").fill("0");
  await expect(page.getByRole("alert").filter({ hasText: "whole number" })).toBeVisible();
  await expect.poll(() => parse(app.read("pool.quiz")).questions[0]).toMatchObject({ section: "Density", pick: 1 });
  await expect(outline(page).filter({ hasText: "floats" })).toHaveCount(2);
  await inspect(page, "section");

  await field(page, "Shared passage").focus();
  const choosing = page.waitForEvent("filechooser");
  await button(page, "Picture").click();
  await (await choosing).setFiles({ name: "notes.png", mimeType: "image/png", buffer: Buffer.from("words") });
  await expect(page.getByText("not a picture that can be printed")).toBeVisible();
  expect(readdirSync(app.folder)).not.toContain("images");
});
