import { CircleCheck, CircleHelp, Copy, type LucideIcon, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Capture, ListedCapture, Settling } from "../../../main/api/capture/requests";
import type { Gradebook } from "../../../main/api/grade/requests";
import { plural, t } from "../../../main/exam";
import { currentRun } from "../../state/grade/store";
import { call } from "../../state/host";
import { Button } from "../../ui/Button";
import { choicesFor, scoreOf, titleOf } from "../../ui/capture-words";
import { Checkbox } from "../../ui/Checkbox";
import { Problems } from "../../ui/Notice";
import { useAttempts } from "../../ui/use-attempts";
import { Picture } from "../Picture";
import { shotOf } from "../pictures";
import { usePreferences } from "./preferences";
import { sound } from "./sounds";
import { noteState, useCapture } from "./store";

const ICONS: Readonly<Record<Capture["verdict"], LucideIcon>> = {
  taken: CircleCheck,
  doubtful: TriangleAlert,
  repeat: Copy,
  unsure: CircleHelp,
};

/** What has come since the list was opened, and the questions from before. It sounds for each arrival. */
function useArrivals(): { shown: ListedCapture[]; latest: readonly ListedCapture[] } {
  const captures = useCapture((state) => state.captures);
  // The scores of earlier sheets may have changed in review.
  const [earlier] = useState(() => new Set(captures.map(({ id }) => id)));
  const [latest, setLatest] = useState<readonly ListedCapture[]>([]);
  const heard = useRef(new Set(earlier));
  const speaker = useRef<AudioContext>(undefined);
  useEffect(() => {
    const opened = (speaker.current = new AudioContext());
    return () => void opened.close();
  }, []);
  useEffect(() => {
    const fresh = captures.filter(({ id }) => !heard.current.has(id));
    if (fresh.length === 0) return;
    for (const { id } of fresh) heard.current.add(id);
    setLatest(fresh);
    if (speaker.current && usePreferences.getState().hasSound) sound(speaker.current, fresh);
  }, [captures]);
  return { shown: captures.filter(({ id, verdict }) => verdict === "unsure" || !earlier.has(id)), latest };
}

/** The side of the camera's and the phone's screens. */
export function CaptureList({ book, children }: { book: Gradebook; children: ReactNode }): ReactNode {
  const { hidesScores, hasSound } = usePreferences();
  const { shown, latest } = useArrivals();
  const { problems, isBusy, run } = useAttempts();
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => void list.current?.scrollTo(0, 0), [latest]);

  function settle(choice: Settling): void {
    const ref = currentRun();
    // The button that has the focus is about to go.
    list.current?.focus();
    run(async () => noteState(ref, await call("capture.settle", { ...ref, ...choice })));
  }
  const words = (capture: Capture): string =>
    [titleOf(capture), hidesScores ? "" : scoreOf(capture), capture.note].filter(Boolean).join(". ");
  return (
    <div className="grade-panel capture-side">
      <h3>
        {book.candidates.length
          ? t`${plural(book.sheets.length, "sheet")} in, ${book.absent.length} to come`
          : t`${plural(book.sheets.length, "sheet")} in`}
      </h3>
      <p className="spoken" role="status">
        {latest.map(words).join(" ")}
      </p>
      <Problems problems={problems} />
      <ul className="captures" ref={list} tabIndex={0} aria-label={t`Sheets`}>
        {shown.map((capture) => {
          const Icon = ICONS[capture.verdict];
          const { id, verdict, note } = capture;
          const choices = choicesFor(capture);
          const isLatest = latest.some((other) => other.id === id);
          const sheet = book.sheets.find(({ key }) => key === capture.sheet);
          const name = (isLatest || verdict === "unsure") && !sheet?.student && sheet?.nameSpot;
          return (
            <li key={id} data-verdict={verdict} data-latest={isLatest || undefined}>
              <Icon />
              <strong>{titleOf(capture)}</strong>
              <span className="capture-score">{!hidesScores && scoreOf(capture)}</span>
              {note && <p>{note}</p>}
              {name && <Picture shot={shotOf(name)} zoom={3} label={t`The name on sheet ${sheet.number}`} />}
              {choices.length > 0 && (
                <div className="actions">
                  {choices.map(([choice, label]) => (
                    <Button key={choice} isDisabled={isBusy} onPress={() => settle({ id, choice })}>
                      {label}
                    </Button>
                  ))}
                </div>
              )}
            </li>
          );
        })}
        {shown.length === 0 && <li className="capture-none">{t`Each sheet appears here with its name and score.`}</li>}
      </ul>
      <div className="actions">
        <Checkbox
          label={t`Hide scores`}
          checked={hidesScores}
          onChange={(hidesScores) => usePreferences.setState({ hidesScores })}
        />
        <Checkbox label={t`Sound`} checked={hasSound} onChange={(hasSound) => usePreferences.setState({ hasSound })} />
        <span className="push" />
        {children}
      </div>
    </div>
  );
}
