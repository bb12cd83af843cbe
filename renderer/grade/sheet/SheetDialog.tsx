import { FileX2 } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import type { Gradebook, MarkedRow, Response, Sheet } from "../../../main/api/grade/requests";
import { roundPoints, t } from "../../../main/exam";
import { decide } from "../../state/grade/book";
import { areNamesHidden } from "../../state/grade/names";
import { close } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { MoreMenu } from "../../ui/Menu";
import { CommitField } from "../CommitField";
import { Marks } from "../Marks";
import { Disputes } from "../review/Disputes";
import { doubtWords } from "../review/doubts";
import { saveMarks, useReview } from "../review/queue";
import { StudentPicker } from "../review/StudentPicker";
import { bonusIn } from "../typed-points";
import { copyName, idOf, isWritten, rowName, sheetName, type Answer } from "../work";
import { useHandedBack } from "../written/use-handed-back";
import { WrittenPoints } from "./WrittenPoints";
import { ScreenSheet } from "./ScreenSheet";
import { SheetScan } from "./SheetScan";
import { WordsLine } from "../../text/RichText";

const UNSCORED = { review: t`review`, missing: t`missing`, unmarked: t`unmarked`, ok: "" };

function copyWords(sheet: Sheet): string {
  const { student, missingPages } = sheet;
  const missing = missingPages.length > 0 && t`no scan of page ${missingPages.join(", ")}`;
  return [copyName(sheet), student?.id && t`ID ${student.id}`, missing].filter(Boolean).join(", ");
}

function totalWords({ score, max, status, grade }: Sheet): string {
  if (status === "incomplete") return t`${score} of ${max} so far, incomplete`;
  return [t`${score} of ${max}`, grade && t`grade ${grade}`, status === "review" && t`in review`]
    .filter(Boolean)
    .join(", ");
}

/** One sheet with all that was read on it, any of which can be changed. */
export function SheetDialog({ book, sheetKey }: { book: Gradebook; sheetKey: string }): ReactNode {
  const sheet = book.sheets.find(({ key }) => key === sheetKey);
  const drafts = useReview((state) => state.drafts);
  const list = useRef<HTMLUListElement>(null);
  const [pointed, setPointed] = useState<Response["field"]>();
  const [isNaming, setNaming] = useState(false);
  const isHandedBack = useHandedBack();
  if (!sheet) return null;

  const marksOf = (response: MarkedRow): string => {
    const draft = drafts[idOf({ sheet, response })];
    return draft?.isSent ? draft.marked : response.marked;
  };
  const focusOn = (index: number): void =>
    list.current?.children[index]?.querySelector<HTMLElement>(".marks, input")?.focus();

  function onKeyDown(event: KeyboardEvent, response: Response, index: number): void {
    if (!sheet || !["ArrowUp", "ArrowDown", "Enter"].includes(event.key) || event.target instanceof HTMLButtonElement)
      return;
    event.preventDefault();
    if (event.key === "Enter" && event.repeat) return;
    if (event.key === "Enter" && response.status === "review") saveMarks({ sheet, response }, marksOf(response));
    focusOn(index + (event.key === "ArrowUp" ? -1 : 1));
  }

  return (
    <Dialog title={sheetName(sheet)} onClose={close}>
      <div className="grade-dialog">
        {sheet.onScreen ? (
          <ScreenSheet book={book} sheet={sheet} pointed={pointed} />
        ) : (
          <SheetScan sheet={sheet} marksOf={marksOf} pointed={pointed} onPoint={focusOn} />
        )}
        <div className="grade-panel">
          <div className="actions">
            <p>
              <strong role="status">{totalWords(sheet)}</strong>
              <br />
              {!areNamesHidden() && <span className="muted">{copyWords(sheet)}</span>}
              {book.bonus !== 0 && (
                <span className="hint sheet-bonus">{t`The total includes a bonus of ${roundPoints(book.bonus)} for everyone.`}</span>
              )}
            </p>
            <span className="push" />
            <Button isDisabled={areNamesHidden()} onPress={() => setNaming(!isNaming)}>
              {isNaming ? t`Back to the answers` : t`Change the student`}
            </Button>
          </div>
          <Disputes sheet={sheet} />
          {!isNaming &&
            sheet.otherRows?.map((row) => (
              <OtherRow key={row.field} sheet={sheet} response={row} marked={marksOf(row)} />
            ))}
          {isNaming ? (
            <StudentPicker
              book={book}
              sheet={sheet}
              onPick={(student, seen) => {
                void decide({ kind: "student", sheet: sheet.key, student }, { seen });
                setNaming(false);
              }}
            />
          ) : (
            <ul ref={list} className="answer-rows" aria-label={t`Answers`}>
              {sheet.responses.map((response, index) => (
                <li
                  key={response.field}
                  onFocus={() => setPointed(response.field)}
                  onKeyDown={(event) => onKeyDown(event, response, index)}
                >
                  <AnswerRow {...{ book, sheet, response, isHandedBack }} marked={marksOf(response)} />
                </li>
              ))}
            </ul>
          )}
          <Foot sheet={sheet} />
        </div>
      </div>
    </Dialog>
  );
}

function Foot({ sheet }: { sheet: Sheet }): ReactNode {
  const setAside = (ids: readonly string[]): void =>
    void decide(ids.map((page) => ({ kind: "set-aside", page }))).then(close);
  const removable = sheet.onScreen
    ? [{ id: sheet.key, label: t`Set this attempt aside` }]
    : sheet.pages.map(({ id, page }) => ({
        id,
        label: sheet.pages.length > 1 ? t`Set page ${page} aside` : t`Set the scan aside`,
      }));
  return (
    <div className="actions grade-foot">
      <CommitField
        label={t`Own bonus`}
        value={sheet.bonus}
        read={(text) => bonusIn(text, sheet.max)}
        onCommit={(points, seen) => decide({ kind: "bonus", points, sheet: sheet.key }, { seen })}
      />
      <span className="push" />
      {sheet.typings.length > 0 && (
        <Button onPress={() => setAside(sheet.typings)}>
          {sheet.pages.length ? t`Remove what was typed in` : t`Remove this sheet`}
        </Button>
      )}
      {removable.length > 0 && (
        <MoreMenu
          label={t`More for this sheet`}
          actions={removable.map(({ id, label }) => ({ label, icon: FileX2, run: () => setAside([id]) }))}
        />
      )}
      <Button onPress={close}>{t`Close`}</Button>
    </div>
  );
}

/** The version, or a marked row that the test has no question for. */
function OtherRow({ sheet, response, marked }: Answer<MarkedRow> & { marked: string }): ReactNode {
  const { labels, takesSeveral, status, isVersion } = response;
  const canBeSaved = (marks: string): boolean => !isVersion || !sheet.version || marks.length === 1;
  const save = (marks: string): void => void (canBeSaved(marks) && saveMarks({ sheet, response }, marks));
  return (
    <div className="other-row">
      <span className="label">{rowName(response)}</span>
      <Marks label={rowName(response)} labels={labels} takesSeveral={takesSeveral} marked={marked} onChange={save} />
      {status === "review" && (
        <p className="grade-reason doubt">
          {doubtWords(response)}
          {canBeSaved(marked) && <Button look="quiet" onPress={() => save(marked)}>{t`Confirm`}</Button>}
        </p>
      )}
    </div>
  );
}

function AnswerRow({
  book,
  sheet,
  response,
  marked,
  isHandedBack,
}: Answer & { book: Gradebook; marked: string; isHandedBack: boolean }): ReactNode {
  const { field, number, labels, right, takesSeveral, status, score, points, comment } = response;
  return (
    <>
      <span className="answer-number">{number}</span>
      {isWritten(response) ? (
        <WrittenPoints {...{ book, sheet, response, isHandedBack }} />
      ) : (
        <Marks
          label={t`Question ${number}`}
          labels={labels}
          takesSeveral={takesSeveral}
          marked={marked}
          onChange={(next) => saveMarks({ sheet, response }, next)}
        />
      )}
      <span className="hint push">
        {isWritten(response) ? comment && <WordsLine words={comment} /> : right ? t`key ${right}` : t`key none`}
      </span>
      <span className="answer-score">
        {score === undefined ? UNSCORED[status] : `${roundPoints(score)} / ${roundPoints(points)}`}
      </span>
      <Disputes sheet={sheet} field={field} />
      {status === "review" && (
        <p className="grade-reason doubt">
          {doubtWords(response)}
          <Button
            look="quiet"
            aria-label={t`Confirm question ${number}`}
            onPress={() => saveMarks({ sheet, response }, marked)}
          >{t`Confirm`}</Button>
        </p>
      )}
    </>
  );
}
