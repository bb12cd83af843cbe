import { CircleCheck, ListChecks, TriangleAlert } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useLayoutEffect, useRef } from "react";
import type { Gradebook, MarkedRow, Spot } from "../../../main/api/grade/requests";
import { plural, t } from "../../../main/exam";
import { open, useGrading } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Notice";
import { isPlainKey, Marks, spokenMarks } from "../Marks";
import { AllDone } from "../NextStep";
import { Picture } from "../Picture";
import { prefetch, shotOf } from "../pictures";
import { KeyHelp, QueueBar } from "../QueueBar";
import { allRows, type Answer, idOf, mayBeLost, rowName, sheetName } from "../work";
import { Disputes } from "./Disputes";
import { doubtWords } from "./doubts";
import { changeMarks, confirmBlank, extendQueue, moveTo, restartQueue, saveMarks, useReview } from "./queue";

const ONE_MARK = [
  ["A B C", t`the mark`],
  ["+ B", t`a second mark`],
] as const;
const SEVERAL_MARKS = [["A B C", t`mark or unmark`]] as const;
const KEYS = [
  ["Backspace", t`no mark`],
  ["Enter", t`confirm and go on`],
  ["← →", t`back and on`],
] as const;
const MOVES: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** The row's number and its neighbours show how this student marks. */
const rowShot = (spot: Spot): ReturnType<typeof shotOf> => shotOf(spot, 11, 8);

/** A sheet cannot be scored by no version, or by two. */
const lacksVersion = ({ sheet, response }: Answer<MarkedRow>, marked: string): boolean =>
  response.isVersion === true && sheet.version !== undefined && marked.length !== 1;

function answerOf(book: Gradebook, id: string | undefined): Answer<MarkedRow> | undefined {
  const [key, field] = JSON.parse(id ?? "[]") as string[];
  const sheet = book.sheets.find((other) => other.key === key);
  const response = sheet && allRows(sheet).find((other) => other.field === field);
  return sheet && response && { sheet, response };
}

export function ReviewView({ book }: { book: Gradebook }): ReactNode {
  const { ids, at, drafts } = useReview();
  const isCovered = useGrading((state) => state.opened !== undefined);
  const stage = useRef<HTMLDivElement>(null);
  const answer = answerOf(book, ids[at]);
  const marked = drafts[ids[at] ?? ""]?.marked ?? answer?.response.marked ?? "";
  const isLeft = (id: string): boolean => {
    const draft = drafts[id];
    const response = answerOf(book, id)?.response;
    return (
      !!response && !draft?.isSent && (response.status === "review" || (!!draft && draft.marked !== response.marked))
    );
  };
  // A row that was changed again after it was confirmed is still open, too.
  const left = answer ? [] : ids.filter(isLeft);

  useLayoutEffect(restartQueue, []);
  useLayoutEffect(() => extendQueue(book), [book]);
  useLayoutEffect(() => {
    if (!isCovered) (stage.current?.querySelector<HTMLElement>(".marks") ?? stage.current)?.focus();
  }, [at, ids.length, isCovered]);
  useEffect(() => {
    prefetch(ids.slice(at + 1, at + 3).flatMap((id) => answerOf(book, id)?.response.spots.map(rowShot) ?? []));
  }, [book, ids, at]);

  function confirm(): void {
    if (answer && lacksVersion(answer, marked)) return;
    if (answer) saveMarks(answer, marked);
    moveTo(at + 1);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const isConfirm = event.key === "Enter" && !(event.target instanceof HTMLButtonElement);
    if (!isPlainKey(event) || !(move || isConfirm)) return;
    event.preventDefault();
    if (move) moveTo(at + move);
    // A key that is kept down must not confirm rows unseen.
    else if (!event.repeat) confirm();
  }

  return (
    <>
      <QueueBar
        title={t`Doubtful marks`}
        place={t`Row ${at + 1} of ${ids.length}`}
        at={at}
        length={ids.length}
        onMove={moveTo}
      />
      <div ref={stage} className="grade-stage" tabIndex={-1} onKeyDown={onKeyDown}>
        {answer && <Doubtful key={ids[at]} answer={answer} marked={marked} onConfirm={confirm} />}
        {!answer && left.length > 0 && (
          <Empty icon={ListChecks}>
            <p role="status">{t`${plural(left.length, "row is", "rows are")} not confirmed yet.`}</p>
            <Button look="primary" onPress={() => moveTo(ids.findIndex(isLeft))}>{t`Go to the first`}</Button>
          </Empty>
        )}
        {!answer && !left.length && (
          <AllDone
            book={book}
          >{t`No mark is in doubt. To check any other reading, open its sheet under Grades.`}</AllDone>
        )}
      </div>
      {answer && <KeyHelp keys={[...(answer.response.takesSeveral ? SEVERAL_MARKS : ONE_MARK), ...KEYS]} />}
    </>
  );
}

function Doubtful({
  answer,
  marked,
  onConfirm,
}: {
  answer: Answer<MarkedRow>;
  marked: string;
  onConfirm: () => void;
}): ReactNode {
  const { sheet, response } = answer;
  const reason = useId();
  const drafts = useReview((state) => state.drafts);
  const blanks = sheet.responses
    .filter((row) => mayBeLost(row) && row.spots[0]?.page === response.spots[0]?.page)
    .map((row) => ({ sheet, response: row }))
    .filter((row) => !drafts[idOf(row)]?.isSent && !drafts[idOf(row)]?.marked);
  const isSettled = response.status !== "review" && marked === response.marked;
  return (
    <div className="grade-split">
      <div className="grade-viewer">
        {response.spots.map((spot, index) => (
          <Picture
            key={index}
            shot={rowShot(spot)}
            label={response.isVersion ? t`The scan of the version` : t`The scan of question ${response.number}`}
            zoom={13}
          >
            <Frame outer={rowShot(spot)} inner={shotOf(spot, 0.4)} />
          </Picture>
        ))}
      </div>
      <div className="grade-panel">
        <header>
          <h3>{rowName(response)}</h3>
          <p className="muted">{sheetName(sheet)}</p>
        </header>
        <p id={reason} className={isSettled ? "grade-reason" : "grade-reason doubt"}>
          {isSettled ? <CircleCheck /> : <TriangleAlert />}
          {isSettled ? t`Confirmed.` : response.status === "review" ? doubtWords(response) : t`Not confirmed yet.`}
        </p>
        <Disputes sheet={sheet} field={response.field} />
        <div className="field">
          <span className="label">
            {response.isVersion ? t`Which version the student had` : t`What the student marked`}
          </span>
          <Marks
            label={t`${rowName(response)} of sheet ${sheet.alias ?? sheet.number}`}
            describedBy={reason}
            labels={response.labels}
            takesSeveral={response.takesSeveral}
            marked={marked}
            onChange={(next) => changeMarks(idOf(answer), next)}
          />
          {response.isVersion && sheet.fittingVersion && (
            <p className="hint">{t`The answers fit version ${sheet.fittingVersion} best.`}</p>
          )}
        </div>
        <div className="actions">
          <Button look="primary" isDisabled={lacksVersion(answer, marked)} onPress={onConfirm}>
            <span aria-live="polite">
              {lacksVersion(answer, marked) ? t`Choose a version` : t`Confirm ${spokenMarks(marked)}`}
            </span>
          </Button>
          <Button look="quiet" onPress={() => open({ kind: "sheet", sheet: sheet.key })}>{t`Open the sheet`}</Button>
        </div>
        {mayBeLost(response) && blanks.length > 1 && (
          <div className="field">
            <p className="hint">{t`This page seems blank in rows ${blanks.map((row) => row.response.number).join(", ")}. Check them on the paper, or scan it again in grey.`}</p>
            <div>
              <Button onPress={() => confirmBlank(blanks)}>{t`Confirm all ${blanks.length} as blank`}</Button>
            </div>
          </div>
        )}
      </div>
    </div>
  );
}

/** Points out the row among its neighbours. */
function Frame({ outer, inner }: { outer: Spot; inner: Spot }): ReactNode {
  const [x, y, width, height] = inner.box;
  return (
    <svg viewBox={outer.box.join(" ")} aria-hidden>
      <rect className="pointed" x={x} y={y} width={width} height={height} rx={1} />
    </svg>
  );
}
