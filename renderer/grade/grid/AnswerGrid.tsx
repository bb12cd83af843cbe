import "./grid.css";
import { type KeyboardEvent, type ReactNode, useRef } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { plural, roundPoints, t } from "../../../main/exam";
import { Button } from "../../ui/Button";
import { KeyHelp } from "../QueueBar";
import { type Answer, idOf, worthOf } from "../work";
import { ManyPanel } from "../written/ManyPanel";
import { useMarks } from "../written/marks";
import { type Group, groupsOf, keyFor } from "./groups";
import { Tile } from "./Tile";
import { tileIdAt, useSelection } from "./use-selection";

const KEYS = [
  ["+", t`full points`],
  ["0", t`no points`],
  ["=", t`type points`],
  ["1…9", t`tick`],
  ["Enter", t`next unmarked`],
  ["S", t`select the group`],
  [t`Space`, t`in or out`],
  ["G", t`open this one`],
] as const;

interface Props {
  book: Gradebook;
  /** All to one question or gap. */
  answers: readonly Answer[];
  onOpen: (answer: Answer) => void;
}

function Heading({
  title,
  size,
  left,
  onSelect,
}: {
  title: string;
  size: number;
  left: number;
  onSelect: () => void;
}): ReactNode {
  return (
    <header>
      <h3 className="clip" dir="auto">
        {title}
      </h3>
      <span className="muted">
        {left ? t`${plural(size, "answer")}, ${left} unmarked` : t`${plural(size, "answer")}`}
      </span>
      <Button
        look="quiet"
        excludeFromTabOrder
        aria-label={t`Select all: ${title}`}
        onPress={onSelect}
      >{t`Select all`}</Button>
    </header>
  );
}

export function AnswerGrid({ book, answers, onOpen }: Props): ReactNode {
  const grid = useRef<HTMLDivElement>(null);
  const { latest, isOpen } = useMarks(book);
  const groups = groupsOf(book, answers);
  const byId = new Map(groups.flatMap((group) => group.answers.map((answer) => [idOf(answer), answer] as const)));
  const groupWith = (id: string | undefined): Group | undefined =>
    groups.find((group) => group.answers.some((answer) => answer === byId.get(id ?? "")));

  /** The first group with unmarked answers from this one on; of answers that are not alike, only the first. */
  function nextUnmarked(from: Group | undefined, passed: ReadonlySet<string>): string[] {
    const start = from ? groups.indexOf(from) : 0;
    for (const { answers, isAlike } of [...groups.slice(start), ...groups.slice(0, start)]) {
      const open = answers
        .filter(isOpen)
        .map(idOf)
        .filter((id) => !passed.has(id));
      if (open.length) return isAlike ? open : open.slice(0, 1);
    }
    return [];
  }
  const selection = useSelection(grid, [...byId.keys()], () => nextUnmarked(undefined, new Set()));
  const { ids, current } = selection;
  const selectGroup = (group: Group | undefined): void => selection.select(group?.answers.map(idOf) ?? []);
  function goOn(): void {
    const group = groupWith(current);
    const own = group?.answers.map(idOf) ?? [];
    const skipped = own.slice(0, Math.max(0, own.indexOf(current ?? "")));
    const onwards = nextUnmarked(group, new Set([...ids, ...skipped]));
    selection.select(onwards.length ? onwards : nextUnmarked(group, ids));
  }
  function open(id: string | undefined): void {
    const answer = byId.get(id ?? "");
    if (answer) onOpen(answer);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const key = event.ctrlKey || event.metaKey || event.altKey ? "" : event.key.toLowerCase();
    if (key === "g") open(current);
    else if (key === "s") selectGroup(groupWith(current));
    else if (key === "enter" && tileIdAt(event.target)) goOn();
    else return selection.onKeyDown(event);
    event.preventDefault();
  }
  function pointsOf(answer: Answer): string | undefined {
    const { share } = latest(answer);
    const worth = worthOf(book, answer.response);
    const points = share === undefined ? answer.response.score : share * worth;
    return points === undefined ? undefined : `${roundPoints(points)} / ${roundPoints(worth)}`;
  }

  function groupView(group: Group): ReactNode {
    const title = groups.length === 1 && !group.isAlike ? t`All answers` : group.title;
    const left = group.answers.filter(isOpen).length;
    return (
      <section key={group.key}>
        <Heading title={title} size={group.answers.length} left={left} onSelect={() => selectGroup(group)} />
        <div className="tiles" role="listbox" aria-multiselectable aria-label={title}>
          {group.answers.map((answer) => {
            const id = idOf(answer);
            const about = {
              number: answer.sheet.alias ?? answer.sheet.number,
              ownKey: keyFor(book, answer),
              points: pointsOf(answer),
            };
            return (
              <Tile
                key={id}
                id={id}
                response={answer.response}
                {...about}
                isSelected={ids.has(id)}
                isCurrent={id === current}
              />
            );
          })}
        </div>
      </section>
    );
  }

  return (
    <>
      <div className="grade-split">
        <div
          ref={grid}
          className="answer-groups"
          tabIndex={-1}
          onClick={selection.onClick}
          onDoubleClick={(event) => open(tileIdAt(event.target))}
          onKeyDown={onKeyDown}
        >
          {groups.map(groupView)}
        </div>
        <ManyPanel book={book} answers={[...ids].flatMap((id) => byId.get(id) ?? [])} onMarked={goOn} />
      </div>
      <KeyHelp keys={KEYS} />
    </>
  );
}
