import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { parseNumber, present, t } from "../../main/exam";
import { blankRow, spliced, withCell, withKind } from "../../main/exam/key/change";
import {
  gridFor,
  hasBubbles,
  isGridNumber,
  isLetteredFromA,
  type KeyCell,
  type KeyRow,
  lettersFromF,
  lettersUpTo,
  MAX_KEY_ROWS,
  TRUE_FALSE,
} from "../../main/exam/key/key";
import { asThousands } from "../../main/exam/parse-number";
import { type Action, MoreMenu } from "../ui/Menu";
import { optionsOf } from "../ui/Select";
import { Bubbles } from "./Bubbles";
import { DraftInput } from "./DraftInput";
import { changeKey, choicesIn, useKeyView } from "./store";
import { changeRow, focusRow, markLetter, typeLetter } from "./typing";

const SORTS = optionsOf({
  one: t`One answer`,
  many: t`Select all`,
  truth: t`True or false`,
  fromF: t`Lettered from F`,
  number: t`Number`,
  written: t`Written`,
});
type Sort = (typeof SORTS)[number][0];

function sortOf(row: KeyRow): Sort {
  if (row.kind !== "one" || isLetteredFromA(row)) return row.kind;
  return row.letters === TRUE_FALSE ? "truth" : "fromF";
}

function withSort(row: KeyRow, sort: Sort, choices: number): KeyRow {
  if (sort === "truth") return withKind(row, "one", TRUE_FALSE);
  return sort === "fromF" ? withKind(row, "one", lettersFromF(choices)) : withKind(row, sort, lettersUpTo(choices));
}

const amountIn = (typed: string): number => (asThousands(typed) === undefined ? parseNumber(typed) : NaN);
const tidyPoints = (typed: string): string | undefined =>
  amountIn(typed) >= 0 && Number.isFinite(amountIn(typed)) ? String(amountIn(typed)) : undefined;
const tagsIn = (typed: string): string[] => typed.split(",").flatMap((tag) => tag.trim() || []);

function tidyNumber(typed: string): string | undefined {
  if (!typed.trim()) return "";
  const number = String(amountIn(typed));
  return isGridNumber(number) && !typed.includes("%") ? number : undefined;
}

function actionsFor(at: number, row: KeyRow, count: number): Action[] {
  function move(to: number): void {
    changeKey((key) => spliced(spliced(key, at, 1), to, 0, row));
    useKeyView.setState({ row: to });
  }
  const insert = (): void => changeKey((key) => spliced(key, at, 0, blankRow(key, choicesIn(key))));
  return [
    ...(count < MAX_KEY_ROWS ? [{ label: t`Insert a question above`, icon: Plus, run: insert }] : []),
    ...(at > 0 ? [{ label: t`Move up`, icon: ArrowUp, run: () => move(at - 1) }] : []),
    ...(at < count - 1 ? [{ label: t`Move down`, icon: ArrowDown, run: () => move(at + 1) }] : []),
    { label: t`Delete`, icon: Trash2, run: () => changeKey((key) => spliced(key, at, 1)) },
  ];
}

interface Props {
  at: number;
  row: KeyRow;
  /** Of the key's rows. The one after them is only offered. */
  count: number;
  version: number;
  isScoredApart: boolean;
}

function Answer({ at, row, version }: Props): ReactNode {
  const { answer } = present(row.cells[version], "a row's answer");
  const label = t`Answer to question ${at + 1}`;

  function setAnswer(next: string): void {
    // The grid shrinks again when a slip is corrected.
    const grid = gridFor([], { digits: 2, decimals: 0, sign: row.grid?.sign });
    changeRow(at, (old) => withCell({ ...old, grid }, version, { answer: next }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (key === "ArrowDown" || key === "Enter") focusRow(at + 1);
    else if (key === "ArrowUp") focusRow(at - 1);
    else if (!hasBubbles(row)) return;
    else if (/^[a-z]$/i.test(key)) typeLetter(at, key.toUpperCase());
    else if (key === "Backspace" && !answer) focusRow(at - 1);
    else if ((key === "Backspace" || key === "Delete") && answer) setAnswer("");
    else return;
    event.preventDefault();
  }

  if (hasBubbles(row)) {
    const onMark = (letter: string, isAlso: boolean): void => markLetter(at, letter, isAlso);
    return <Bubbles {...{ label, answer, onMark, onKeyDown }} letters={row.letters} isSquare={row.kind === "many"} />;
  }
  const isNumber = row.kind === "number";
  return (
    <DraftInput
      key={`${row.kind} ${version}`}
      data-answer
      aria-label={label}
      value={answer}
      placeholder={isNumber ? t`The number` : t`Model answer, if any`}
      tidy={isNumber ? tidyNumber : (typed) => typed.trim()}
      expected={t`A number such as 12 or 3.5`}
      fallback=""
      onChange={setAnswer}
      onKeyDown={onKeyDown}
    />
  );
}

export function KeyTableRow(props: Props): ReactNode {
  const { at, row, count, version, isScoredApart } = props;
  const isSelected = useKeyView((state) => state.row === at);
  const { answer, points, tags } = present(row.cells[version], "a row's answer");
  const isOffered = at === count;
  const score = (change: Partial<KeyCell>): void =>
    changeRow(at, (old) => withCell(old, isScoredApart ? version : undefined, change));
  const select = (): void => useKeyView.setState({ row: at });

  return (
    <tr
      data-key-row={at}
      data-selected={isSelected || undefined}
      data-offered={isOffered || undefined}
      data-unanswered={(!isOffered && !answer && row.kind !== "written") || undefined}
      onFocus={select}
      onClick={select}
    >
      <th scope="row">{at + 1}</th>
      <td>
        <Answer {...props} />
      </td>
      <td>
        <select
          className="input"
          aria-label={t`Kind of question ${at + 1}`}
          value={sortOf(row)}
          onChange={({ target }) => changeRow(at, (old, key) => withSort(old, target.value as Sort, choicesIn(key)))}
        >
          {SORTS.map(([sort, name]) => (
            <option key={sort} value={sort}>
              {sort === "written" && row.box ? t`Box on page ${row.box.page}` : name}
            </option>
          ))}
        </select>
      </td>
      <td>
        {!isOffered && (
          <DraftInput
            aria-label={t`Points for question ${at + 1}`}
            inputMode="decimal"
            value={String(points)}
            tidy={tidyPoints}
            expected={t`0 or more`}
            onChange={(typed) => score({ points: Number(typed) })}
          />
        )}
      </td>
      <td>
        {!isOffered && (
          <DraftInput
            aria-label={t`Tags of question ${at + 1}`}
            value={tags.join(", ")}
            tidy={(typed) => tagsIn(typed).join(", ")}
            onChange={(typed) => score({ tags: tagsIn(typed) })}
          />
        )}
      </td>
      <td>
        {isSelected && !isOffered && (
          <MoreMenu label={t`Actions for question ${at + 1}`} actions={actionsFor(at, row, count)} />
        )}
      </td>
    </tr>
  );
}
