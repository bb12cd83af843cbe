// The rows of a sheet that are no answers: the version that the student marks, and the unused rows of blank stock.
import { rightLetters } from "../../exam";
import { VERSION_FIELD } from "../../run/field-id";
import type { Field, FrozenCopy } from "../../run/frozen";
import { type Marks, marksIn, type Said, spotsOf } from "./marks";
import type { Submission } from "./submissions";
import type { MarkedRow } from "./view";

/** Another version must have so many more right answers, and this share of all, before the marked one is doubted. */
const FAR_BETTER = { rows: 4, share: 0.4 };

export interface Versioned {
  /** With the questions of its version, or of the likeliest. */
  readonly submission: Submission;
  readonly otherRows: readonly MarkedRow[];
  /** The letter of the version whose key its answers fit best. Absent where two fit equally. */
  readonly fittingVersion?: string;
}

const bubbledIn = ({ questions }: FrozenCopy): FrozenCopy["questions"][number]["fields"] =>
  questions.flatMap(({ fields }) => fields.filter(({ row }) => row.pick));

function rowOf(field: Field, submission: Submission, marks: Marks): MarkedRow {
  const { id, number, labels, takesSeveral, places } = field;
  return {
    field: id,
    number,
    labels,
    takesSeveral,
    spots: spotsOf(submission, places),
    ...(id === VERSION_FIELD && { isVersion: true }),
    ...marks,
  };
}

/** One question is enough to ask whether the sheet is of this test, and in the right rows. */
function firstSurplus(submission: Submission, said: Said): MarkedRow[] {
  for (const field of submission.copy.surplus) {
    const marks = marksIn(field, submission, said);
    if (marks.decided) return [rowOf(field, submission, marks)];
    if (marks.marked && marks.doubt !== "faint")
      return [rowOf(field, submission, { ...marks, status: "review", doubt: "surplus" })];
  }
  return [];
}

export function versioned(submission: Submission, said: Said): Versioned {
  const { copy, sitting } = submission;
  const field = copy.versionRow;
  if (!field || sitting) return { submission, otherRows: [] };
  const surplus = firstSurplus(submission, said);
  const marks = marksIn(field, submission, said);
  const versions = copy.versions();
  if (versions.size < 2) {
    const isOdd = marks.decided || marks.doubt === "not-offered";
    return { submission, otherRows: isOdd ? [rowOf(field, submission, marks), ...surplus] : surplus };
  }

  const rightsIn = (version: FrozenCopy): number =>
    bubbledIn(version).filter((each) => marksIn(each, submission, said).marked === rightLetters(each.row)).length;
  const ranked = [...versions.values()].map((version) => ({ version, rights: rightsIn(version) }));
  const [best, second] = ranked.sort((a, b) => b.rights - a.rights);
  const marked = ranked.find(({ version }) => version.version === marks.marked);
  const margin = Math.max(FAR_BETTER.rows, FAR_BETTER.share * bubbledIn(copy).length);
  const isUnlikely = !marks.decided && marked && best && best.rights - marked.rights >= margin;
  const doubt = marks.doubt ?? (!marked ? "no-version" : isUnlikely ? "other-version" : undefined);
  const row = rowOf(field, submission, doubt ? { ...marks, status: "review", doubt, decided: false } : marks);
  return {
    submission: { ...submission, copy: (marked ?? best)?.version ?? copy },
    otherRows: [row, ...surplus],
    fittingVersion: best && best.rights !== second?.rights ? best.version.version : undefined,
  };
}
