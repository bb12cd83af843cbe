// Written answers' marks as the window shows them: the gradebook's, under those that are on their way to it.
import { create } from "zustand";
import type { Decision, Gradebook, Seen } from "../../../main/api/grade/requests";
import {
  itemPoints,
  type Levels,
  type Marking,
  type MarkingItem,
  present,
  roundPoints,
  shareOfTicked,
} from "../../../main/exam";
import { attempt } from "../../state/app";
import { decideOrRefuse } from "../../state/grade/book";
import { onOtherRun } from "../../state/grade/store";
import { keepMark } from "../drafts";
import { shareOf } from "../typed-points";
import { type Answer, idOf, questionOf, worthOf } from "../work";

/** What the teacher has given one written answer. It can have a comment and some levels before it has points. */
export interface Mark {
  readonly share?: number;
  readonly comment?: string;
  readonly levels?: Levels;
  /** With these, `share` follows the rubric. */
  readonly items?: readonly string[];
  readonly adjustment?: number;
  /** Set where papers have been handed back, even while it is empty. */
  readonly reason?: string;
  /** What the window showed when the teacher began to change it. */
  readonly seen?: Seen;
}

type NewItem = Extract<Decision, { kind: "item" }> & Pick<MarkingItem, "text" | "points">;

interface Unconfirmed {
  readonly marks: Readonly<Record<string, Mark | undefined>>;
  /** The next key may be meant for one of these. */
  readonly items: readonly NewItem[];
  /** The next item takes its sign from these. */
  readonly countings: readonly Extract<Decision, { kind: "counting" }>[];
}

const useUnconfirmed = create<Unconfirmed>(() => ({ marks: {}, items: [], countings: [] }));
onOtherRun(() => useUnconfirmed.setState(useUnconfirmed.getInitialState(), true));

function latestOf({ marks }: Unconfirmed, answer: Answer): Mark {
  const { written, comment, levels, items, adjustment } = answer.response;
  return marks[idOf(answer)] ?? { share: written?.share, comment, levels, items, adjustment };
}

function rubricOf(
  { items: added, countings }: Unconfirmed,
  book: Gradebook,
  { response: { question, part } }: Answer,
): Marking {
  const marking = present(
    book.questions.find(({ id }) => id === question)?.markings[part],
    "a written answer's rubric",
  );
  const more = added.flatMap(({ item: id, text, points, ...on }) =>
    on.question === question && on.part === part && !marking.items.some((item) => item.id === id)
      ? { id, text, points }
      : [],
  );
  const { count } = countings.filter((on) => on.question === question && on.part === part).at(-1) ?? marking;
  return more.length ? { ...marking, count, items: [...marking.items, ...more] } : marking;
}

export interface Marks {
  latest(answer: Answer): Mark;
  isOpen(answer: Answer): boolean;
  markingFor(answer: Answer): Marking;
}

export function useMarks(book: Gradebook): Marks {
  const unconfirmed = useUnconfirmed();
  // A whole class is asked about at every key, and making an id for each answer would take a frame.
  const sheets = new Set(Object.keys(unconfirmed.marks).map((id) => (JSON.parse(id) as string[])[0]));
  const isSent = (answer: Answer): boolean =>
    sheets.has(answer.sheet.key) && unconfirmed.marks[idOf(answer)]?.share !== undefined;
  return {
    latest: (answer) => latestOf(unconfirmed, answer),
    isOpen: (answer) => answer.response.status === "unmarked" && !isSent(answer),
    markingFor: (answer) => rubricOf(unconfirmed, book, answer),
  };
}

/** With the share that its items come to, if it is marked by items. */
export function totalled(book: Gradebook, { response }: Answer, marking: Marking, mark: Mark): Mark {
  const { items } = mark;
  if (!items) return mark;
  return {
    ...mark,
    share: shareOfTicked(questionOf(book, response), worthOf(book, response), marking, { ...mark, items }),
  };
}

/** An answer with items keeps them, and the difference becomes its adjustment. */
export function withPoints(book: Gradebook, { response }: Answer, marking: Marking, mark: Mark, points: number): Mark {
  const { items } = mark;
  const worth = worthOf(book, response);
  const rest =
    items && roundPoints(points - itemPoints(questionOf(book, response), worth, marking, { ...mark, items }), 6);
  return { ...mark, share: shareOf(points, worth), adjustment: rest || undefined };
}

export const withItem = ({ items = [] }: Mark, id: string, has: boolean): string[] => [
  ...items.filter((other) => other !== id),
  ...(has ? [id] : []),
];

function decisionFor({ sheet, response: { field } }: Answer, { seen, share, ...mark }: Mark): Decision {
  return share === undefined
    ? { kind: "comment", sheet: sheet.key, field, comment: mark.comment ?? "", levels: mark.levels }
    : { kind: "written", sheet: sheet.key, field, share, ...mark };
}

/** A first mark would otherwise hide that part of the answer has not been seen. */
const flagIfPartial = ({ sheet, response: { field, lackedPages, decided } }: Answer, { share }: Mark): Decision[] =>
  lackedPages && !decided && share !== undefined ? [{ kind: "flag", sheet: sheet.key, field, isFlagged: true }] : [];

const hasSamePoints = (one: Mark, other: Mark): boolean =>
  one.share === other.share &&
  String(one.levels) === String(other.levels) &&
  String(one.items && [...one.items].sort()) === String(other.items && [...other.items].sort()) &&
  one.adjustment === other.adjustment;

interface Occasion {
  /** Changes to the rubric that the marks depend on. */
  readonly first?: readonly Decision[];
  /** Called by Undo. */
  readonly goBack?: () => void;
  readonly onFailure?: () => void;
}

/** One step of undo. What the host refuses waits in its answer's fields. */
export async function saveMarks(
  book: Gradebook,
  given: readonly (readonly [Answer, Mark])[],
  occasion: Occasion = {},
): Promise<void> {
  const { first = [], goBack, onFailure } = occasion;
  const before = (answer: Answer): Mark => latestOf(useUnconfirmed.getState(), answer);
  const changed = given.filter(([answer, mark]) => {
    const old = before(answer);
    return (
      !answer.response.decided ||
      !hasSamePoints(old, mark) ||
      old.comment !== mark.comment ||
      (mark.reason && mark.reason !== old.reason)
    );
  });
  if (changed.length + first.length === 0) return;
  // A comment is saved while it is typed, and must not settle whose points count.
  const keepsDispute = changed.some(
    ([answer, mark]) =>
      hasSamePoints(before(answer), mark) &&
      book.disagreements.some(({ sheet, field }) => sheet === answer.sheet.key && field === answer.response.field),
  );
  const seen = keepsDispute ? {} : changed[0]?.[1].seen;
  const sent = Object.fromEntries(changed.map(([answer, mark]) => [idOf(answer), mark]));
  const added = first.filter(
    (each): each is NewItem => each.kind === "item" && each.text !== undefined && each.points !== undefined,
  );
  const turned = first.filter((each) => each.kind === "counting");
  useUnconfirmed.setState(({ marks, items, countings }) => ({
    marks: { ...marks, ...sent },
    items: [...items, ...added],
    countings: [...countings, ...turned],
  }));
  const decisions = [
    ...first,
    ...changed.flatMap(([answer, mark]) => [decisionFor(answer, mark), ...flagIfPartial(answer, mark)]),
  ];
  await attempt(() =>
    decideOrRefuse(decisions, { goBack, seen }).catch((thrown: unknown) => {
      for (const [answer, { share, comment = "", levels }] of changed) {
        const points = share === undefined ? undefined : String(roundPoints(share * worthOf(book, answer.response)));
        keepMark(idOf(answer), { points, comment, levels, seen });
      }
      onFailure?.();
      throw thrown;
    }),
  );
  useUnconfirmed.setState(({ marks, items, countings }) => ({
    countings: countings.filter((counting) => !turned.includes(counting)),
    marks: Object.fromEntries(Object.entries(marks).filter(([id, mark]) => sent[id] !== mark)),
    items: items.filter((item) => !added.includes(item)),
  }));
}
