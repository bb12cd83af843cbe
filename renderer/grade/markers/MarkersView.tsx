import "./markers.css";
import { FolderInput, FolderOutput, UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Assignment, Gradebook } from "../../../main/api/grade/requests";
import { plural, t } from "../../../main/exam";
import { decide, decideOrRefuse } from "../../state/grade/book";
import { showView, useGrading } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Checkbox } from "../../ui/Checkbox";
import { NameDialog } from "../../ui/NameDialog";
import { Notice, Problems } from "../../ui/Notice";
import { type Answer, answersIn, isWritten } from "../work";
import { showOnly } from "../written/place";
import { MakeCopyDialog, MergeDialog, type News } from "./CopyDialogs";
import { markerLabel, Means } from "./Means";
import { ShareDialog } from "./ShareDialog";
import { isMarked, isSheetOf, markerOf, markersIn, shareOf } from "./shares";

type Asking = { readonly what: "name" | "copy" | "merge" | "share"; readonly given?: Assignment };

/** They may lie outside the teacher's own share. */
function lookAt(changed: readonly Answer[]): void {
  useGrading.setState({ marksAll: true });
  showOnly(t`Changed by the merge`, changed);
}

function shareWords(book: Gradebook, assignment: Assignment): string {
  const labels = book.questions.filter(({ id }) => assignment.questions?.includes(id)).map(({ label }) => label);
  const list = labels.join(", ");
  const questions = !assignment.questions
    ? t`All questions`
    : labels.length === 1
      ? t`Question ${list}`
      : t`Questions ${list}`;
  const numbers = book.sheets.filter(isSheetOf(assignment)).map(({ number }) => number);
  if (!assignment.sheets) return t`${questions}, on all sheets`;
  if (numbers.length === 0) return t`${questions}, on sheets that are set aside`;
  return t`${questions}, on sheets ${Math.min(...numbers)} to ${Math.max(...numbers)}`;
}

interface SharesProps {
  book: Gradebook;
  markers: readonly string[];
  written: readonly Answer[];
  onChange: (given: Assignment) => void;
}

function Shares({ book, markers, written, onChange }: SharesProps): ReactNode {
  const { assignments = [] } = book;
  const handed = new Set(assignments.flatMap((assignment) => shareOf(assignment, written)));
  const left = written.filter((answer) => !handed.has(answer) && !isMarked(answer)).length;
  return (
    <>
      <table className="grade-table markers-table" aria-label={t`Shares`}>
        <thead>
          <tr>
            <th>{t`Marker`}</th>
            <th>{t`Share`}</th>
            <th className="figure">{t`Marked`}</th>
          </tr>
        </thead>
        <tbody>
          {markers.map((marker) => {
            const assignment = assignments.find((each) => each.marker === marker);
            const share = assignment
              ? shareOf(assignment, written)
              : written.filter((each) => markerOf(each) === marker);
            const done = share.filter(isMarked).length;
            return (
              <tr key={marker}>
                <th scope="row">{marker === book.me ? t`${marker} (you)` : markerLabel(marker)}</th>
                <td>
                  {assignment ? (
                    <button type="button" onClick={() => onChange(assignment)}>
                      {shareWords(book, assignment)}
                    </button>
                  ) : (
                    <span className="muted">{t`None was handed out`}</span>
                  )}
                </td>
                <td className="figure">
                  {assignment ? t`${done} of ${share.length}` : done}
                  {assignment && <progress aria-hidden value={done} max={share.length} />}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {assignments.length > 0 && left > 0 && (
        <p className="hint doubt">{t`${plural(left, "unmarked answer is", "unmarked answers are")} in nobody’s share.`}</p>
      )}
    </>
  );
}

export function MarkersView({ book }: { book: Gradebook }): ReactNode {
  const [asking, setAsking] = useState<Asking>();
  const [news, setNews] = useState<News>();
  const written = answersIn(book, isWritten);
  const markers = markersIn(book);
  const disputed = book.disagreements.length;
  const changed = news?.changed ?? [];
  const onClose = (): void => setAsking(undefined);
  return (
    <div className="scroller">
      <div className="grade-column">
        <header className="actions">
          <h2>{t`Markers`}</h2>
          <span className="push" />
          <Button
            icon={FolderOutput}
            onPress={() => setAsking({ what: "copy" })}
          >{t`Make a copy for a marker…`}</Button>
          <Button icon={FolderInput} onPress={() => setAsking({ what: "merge" })}>{t`Merge a copy…`}</Button>
        </header>
        <p className="muted">{t`Colleagues can mark this run in a shared folder, or on a copy that comes back on a stick.`}</p>
        <div className="problems" aria-live="polite">
          {news && <Notice tone="info" message={news.message} hint={news.hint} />}
          {changed.length > 0 && (
            <Notice tone="warning" message={t`The merge changed ${plural(changed.length, "mark")} given before.`}>
              <Button onPress={() => lookAt(changed)}>{t`Look at them`}</Button>
            </Notice>
          )}
          <Problems problems={news?.problems ?? []} />
          {disputed > 0 && (
            <Notice tone="warning" message={t`The markers disagree on ${plural(disputed, "decision")}.`}>
              <Button onPress={() => showView("disagreements")}>{t`Settle the disagreements`}</Button>
            </Notice>
          )}
        </div>
        <div className="actions">
          <Checkbox
            label={t`Hide the students’ names while marking`}
            checked={book.hidesNames === true}
            onChange={(isHidden) => void decide({ kind: "hide-names", isHidden })}
          />
          <span className="push" />
          {book.me && <span className="muted">{t`You mark as ${book.me}.`}</span>}
          <Button look="quiet" onPress={() => setAsking({ what: "name" })}>
            {book.me ? t`Change…` : t`Say who you are…`}
          </Button>
        </div>
        <section aria-label={t`Shares`} className="markers-section">
          <div className="actions">
            <h3>{t`Shares`}</h3>
            <span className="push" />
            <Button
              icon={UserPlus}
              isDisabled={!written.length}
              onPress={() => setAsking({ what: "share" })}
            >{t`Add a marker…`}</Button>
          </div>
          {markers.length > 0 ? (
            <Shares {...{ book, markers, written }} onChange={(given) => setAsking({ what: "share", given })} />
          ) : (
            <p className="muted">
              {written.length
                ? t`Hand each marker some questions or a pile of sheets. They then see their own share first.`
                : t`This run has no written answers to hand out.`}
            </p>
          )}
        </section>
        {markers.length > 0 && <Means book={book} markers={markers} />}
      </div>
      {asking?.what === "name" && (
        <NameDialog
          title={t`Who are you?`}
          hint={t`Your marks in this run are shown under this name, and you see the share that was handed to it.`}
          action={t`Save`}
          initial={book.me ?? ""}
          onSubmit={(name) => decideOrRefuse({ kind: "marker", name })}
          onClose={onClose}
        />
      )}
      {asking?.what === "share" && <ShareDialog book={book} given={asking.given} onClose={onClose} />}
      {asking?.what === "copy" && <MakeCopyDialog book={book} onDone={setNews} onClose={onClose} />}
      {asking?.what === "merge" && <MergeDialog onDone={setNews} onClose={onClose} />}
    </div>
  );
}
