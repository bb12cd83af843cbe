import type { Gradebook, Sheet } from "../book";

const { compare } = new Intl.Collator("en", { numeric: true });

/** Those who are on no roster follow by name and ID, and sheets that are nobody's come last. */
export function inRosterOrder({ sheets, candidates }: Gradebook): Sheet[] {
  const places = new Map(candidates.map(({ key }, place) => [key, place]));
  const placeOf = ({ student }: Sheet): number =>
    student ? (places.get(student.key) ?? places.size) : places.size + 1;
  const nameOf = ({ student }: Sheet): string => `${student?.name} ${student?.id}`;
  return [...sheets].sort((a, b) => placeOf(a) - placeOf(b) || compare(nameOf(a), nameOf(b)));
}
