// Where the teacher is among the written answers. It names an answer and not a position, so that sheets which come or go cannot shift it.
import { type WrittenPlace, useGrading } from "../../state/grade/store";
import { type Answer, idOf } from "../work";
import type { AnswerSet } from "./sets";

export const goTo = (change: WrittenPlace): void =>
  useGrading.setState(({ writtenAt }) => ({ writtenAt: { ...writtenAt, ...change } }));

/** Made here, since Undo keeps it for every mark, and one made in a view would keep that view's whole gradebook. */
export const wayBackTo = (writtenAt: WrittenPlace) => (): void => useGrading.setState({ writtenAt });

/** The list is fixed when it is made, so that an answer does not vanish from it while it is being changed. */
export function showOnly(label: string, answers: readonly Answer[]): void {
  const ids = answers.map(idOf);
  useGrading.setState({ view: "written" });
  goTo({ only: { label, ids }, id: ids[0], isGrid: false });
}

/** The answers that the arrows go through. */
export function queueOf(
  sets: readonly AnswerSet[],
  set: AnswerSet,
  { only, isByStudent }: WrittenPlace,
): readonly Answer[] {
  if (!only && !isByStudent) return set.answers;
  const all = sets.flatMap(({ answers }) => answers);
  const wanted = new Set(only?.ids);
  if (only) return all.filter((answer) => wanted.has(idOf(answer)));
  const sheets = new Map([...new Set(all.map(({ sheet }) => sheet))].map((sheet, place) => [sheet, place]));
  const placeOf = ({ sheet, response }: Answer): number =>
    Number(sheets.get(sheet)) * 10_000 + sheet.responses.indexOf(response);
  return all.sort((a, b) => placeOf(a) - placeOf(b));
}
