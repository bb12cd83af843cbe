// Whose share an answer is, and how far each marker is.
import type { Assignment, Gradebook, Sheet } from "../../../main/api/grade/requests";
import type { Answer } from "../work";

export const isSheetOf = ({ sheets }: Assignment): ((sheet: Sheet) => boolean) => {
  const keys = new Set(sheets);
  return ({ key, formerKeys = [] }) => !sheets || keys.has(key) || formerKeys.some((former) => keys.has(former));
};

export function shareOf(assignment: Assignment, answers: readonly Answer[]): Answer[] {
  const hasSheet = isSheetOf(assignment);
  const { questions } = assignment;
  return answers.filter(({ sheet, response }) => hasSheet(sheet) && (questions?.includes(response.question) ?? true));
}

/** All of them, for someone who was handed none. */
export function ownShare({ assignments, me }: Gradebook, answers: Answer[]): Answer[] {
  const own = assignments?.find(({ marker }) => marker === me);
  const share = own ? shareOf(own, answers) : [];
  return share.length > 0 ? share : answers;
}

/** Undefined where no person has marked it. */
export const markerOf = ({ response }: Answer): string | undefined => response.history?.at(-1)?.marker;

export const isMarked = ({ response }: Answer): boolean => response.status === "ok";

/** Those who were handed a share, and then those who have marked without one. */
export function markersIn({ assignments = [], sheets }: Gradebook): string[] {
  const names = new Set(assignments.map(({ marker }) => marker));
  for (const sheet of sheets)
    for (const response of sheet.responses) {
      const marker = markerOf({ sheet, response });
      if (marker !== undefined) names.add(marker);
    }
  return [...names];
}

export const hasColleagues = (book: Gradebook): boolean =>
  book.assignments !== undefined || book.hidesNames === true || markersIn(book).length > 1;
