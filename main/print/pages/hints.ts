import {
  allGaps,
  allQuestions,
  answerablesOf,
  boxesOf,
  type DrawnQuestion,
  type Exam,
  pinCount,
  type Question,
  scoresEachTick,
} from "../../exam";
import type { Phrase } from "../../typeset/wording";
import type { Press } from "./press";
import { spaceFor } from "./writing-space";

/** What the exam as a whole tells the student about answering and scoring. */
export function generalRules({ words, settings, boxed }: Press, exam: Exam, onScreen = false): string {
  const { answers, scoring } = settings;
  const questions = allQuestions(exam);
  const how = boxed
    ? "useBoxes"
    : ({ sheet: "useSheet", mixed: "useSheetAndPaper", inline: "useBubbles", none: "useLetters" } as const)[answers];
  if (!questions.some((question) => answerablesOf(question).some((answerable) => answerable.pick))) {
    return !onScreen && answers === "sheet" && questions.length ? words.say(how) : "";
  }
  const { penalty = 0 } = scoring;
  const cost =
    penalty === "guess"
      ? words.say("guessPenalty")
      : words.say(penalty ? "penalty" : "noPenalty", { share: words.share(penalty) });
  const differs = questions.some(
    (question) =>
      scoresEachTick(question, scoring) || (question.scoring.penalty ?? penalty) !== penalty || hasOwnPoints(question),
  );
  return [onScreen ? "" : words.say(how), cost, differs ? words.say("unlessStated") : ""].join(" ").trim();
}

const hasOwnPoints = (question: Question): boolean =>
  question.kind === "choice" && question.choices.some(({ points = 0 }) => points < 0);

/** How to answer a question of its kind. */
function instruction({ words }: Press, { question, rows }: DrawnQuestion, onScreen: boolean): string {
  switch (question.kind) {
    case "choice":
      return question.select === "many" && !/all that apply/i.test(question.text.source) ? words.say("selectAll") : "";
    case "match":
      if (question.select !== "one") return words.say(onScreen ? "screenSeveral" : "matchMany");
      return onScreen ? "" : words.say(pinCount(question) ? "matchPins" : "matchOne");
    case "order":
      return words.say(onScreen ? "screenOrder" : rows[0]?.suffix ? "orderByNumber" : "order");
    case "blanks":
      return question.anyOrder && rows.length > 1 ? words.say("anyOrder") : "";
    case "open": {
      const { minWords: least, maxWords: most } = question;
      if (least && most) return words.say("wordRange", { least, most });
      if (least) return words.say("minWords", { n: least });
      return most ? words.say("maxWords", { n: most }) : "";
    }
  }
}

/** What one question tells the student beyond its own text. */
export function hintFor(press: Press, drawn: DrawnQuestion, onScreen = false): string {
  const { question, rows } = drawn;
  const { words, settings } = press;
  const answers = onScreen ? "none" : settings.answers;
  const own = instruction(press, drawn, onScreen);
  const isBonus = question.bonus && !drawn.part?.problems.some(({ bonus }) => bonus);
  const hints = [isBonus ? words.say("bonus") : "", own].filter(Boolean);
  const add = (phrase: Phrase, values?: Record<string, string | number>): number =>
    hints.push(words.say(phrase, values));

  if (answers !== "none" && rows.some((row) => row.digitOf !== undefined)) add("digits");
  if (!onScreen && !press.boxed && allGaps(question).some(boxesOf)) add("digitBoxes");

  if (answers === "sheet" && rows.some((row) => !row.pick) && spaceFor(question).ruling !== "none") {
    add("writeOnSheet");
  }
  // Among written parts, a student would otherwise circle the letter on the paper.
  if (answers === "mixed" && rows.some((row) => row.pick)) add("markOnSheet");
  if (rows.length > 1 && question.scoring.method === "all-or-nothing") add("allOrNothing");

  const { penalty } = question.scoring;
  if (scoresEachTick(question, settings.scoring) || hasOwnPoints(question)) add("eachTick");
  else if (question.bonus && penalty === undefined && settings.scoring.penalty && rows.some((row) => row.pick))
    add("ownNoPenalty");
  else if (penalty !== undefined && penalty !== (settings.scoring.penalty ?? 0)) {
    if (penalty === "guess") add("guessPenalty");
    else add(penalty ? "ownPenalty" : "ownNoPenalty", { share: words.share(penalty) });
  }
  return hints.join(" ");
}
