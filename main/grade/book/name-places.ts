import { ID_FIELD, NAME_FIELD } from "../../run/field-id";
import type { FrozenCopy } from "../../run/frozen";
import type { Rectangle } from "../../run/record";

/** In millimetres. Handwriting strays from its box. */
const AROUND = { name: 4, id: 1.5 };
/** A named copy has its student and its number above this line of each whole page. */
const HEAD = 30.5;
const CODE_LINE = 6;
const CODE_WIDTH = 40;
const SMALLEST_WHOLE_PAGE = 250;

const widened = ([x, y, width, height]: Rectangle, by: number): Rectangle => [
  x - by,
  y - by,
  width + 2 * by,
  height + 2 * by,
];

/** The parts of a page that say whose it is. */
export function namePlaces(copy: FrozenCopy, page: number): Rectangle[] {
  const layout = copy.layouts.get(page);
  if (!layout) return [];
  const boxesOf = (field: typeof NAME_FIELD, by: number): Rectangle[] =>
    copy.placesOf(field).flatMap((place) => (place.page === page ? [widened(place.box, by)] : []));
  const isWhole = layout.height >= SMALLEST_WHOLE_PAGE;
  const answers = copy.questions.flatMap(({ fields }) => fields.flatMap(({ id }) => boxesOf(id, 0)));
  const head: Rectangle = [0, 0, layout.width, Math.min(HEAD, ...answers.map(([, top]) => top))];
  // The code that is printed beside each square has the copy's number in it.
  const codes = layout.codes.map(([x, y, width, height]): Rectangle => [
    x + width,
    y + height - CODE_LINE,
    CODE_WIDTH,
    CODE_LINE + 1,
  ]);
  return [
    ...boxesOf(NAME_FIELD, isWhole ? AROUND.name : AROUND.id),
    ...[ID_FIELD, ...copy.idColumns.map(({ id }) => id)].flatMap((field) => boxesOf(field, AROUND.id)),
    ...(copy.student && isWhole ? [head, ...codes] : []),
  ];
}
