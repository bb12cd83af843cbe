import { useShallow } from "zustand/react/shallow";
import { plural, t } from "../../main/exam";
import "./preview.css";
import { ChevronLeft, ChevronRight, FileText } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import type { PreviewView } from "../../main/api/calls";
import { currentExam, useDocument } from "../state/document/store";
import { AS_WRITTEN, requestPreview, usePreview } from "../state/preview";
import { usePrintPlan } from "../state/print/options";
import { IconButton } from "../ui/Button";
import { Empty, Notice } from "../ui/Notice";
import { Segmented } from "../ui/Segmented";
import type { Options } from "../ui/Select";
import { Pages } from "./Pages";
import { warmUp } from "./painter";
import { usePart } from "./part";
import { ZoomControls } from "./ZoomControls";

const VIEWS: Options<PreviewView> = [
  ["exam", t`Exam`],
  ["key", t`Key`],
  ["solutions", t`Solutions`],
];

/** The real PDF. While `writing`, it is tied to the selection and can show the order written. */
export function PreviewPane({ writing = false }: { writing?: boolean }): ReactNode {
  const ref = useDocument((state) => state.ref);
  const text = useDocument((state) => state.goodText);
  const quiz = useDocument((state) => state.quiz);
  const isExisting = useDocument((state) => !!currentExam(state)?.existing);
  const broken = useDocument((state) => state.broken);
  const { copy: chosen, view, shown, failure } = usePreview(useShallow(({ wanted, ...drawn }) => drawn));
  const { options, copies, students } = usePrintPlan();
  // A key for the order written would belong to no copy, and could be taken for the first one's.
  const first = writing && view !== "key" ? AS_WRITTEN : 1;
  const copy = Math.max(first, Math.min(chosen, copies));
  const around = usePart();
  const part = copy === AS_WRITTEN ? around : undefined;

  useEffect(() => void warmUp(), []);
  useEffect(() => {
    if (!ref || text === undefined) return;
    requestPreview({ ...ref, text, quiz, view, copy, options, part });
  }, [ref, text, quiz, view, copy, options, part, students]);

  const turn = (by: number): void => usePreview.setState({ copy: copy + by });
  const trouble = broken ? t`The source cannot be read.` : failure?.message;
  return (
    <section className="pane preview" aria-label={t`Preview`}>
      <div className="pane-bar">
        <IconButton icon={ChevronLeft} label={t`Previous copy`} isDisabled={copy <= first} onPress={() => turn(-1)} />
        <span className="copy-name" aria-live="polite">
          {copy === AS_WRITTEN ? t`As written` : t`Copy ${copy} of ${copies}`}
        </span>
        <IconButton icon={ChevronRight} label={t`Next copy`} isDisabled={copy >= copies} onPress={() => turn(1)} />
        {students && copy !== AS_WRITTEN && (
          <span className="clip copy-owner">{students[copy - 1]?.name ?? t`Spare`}</span>
        )}
        <span className="hint clip page-count">
          {shown && (shown.request.part ? t`Near the selection` : t`${plural(shown.preview.pages.length, "page")}`)}
        </span>
        <Segmented
          label={t`Show`}
          value={view}
          options={isExisting ? VIEWS.filter(([each]) => each !== "solutions") : VIEWS}
          onChange={(next) => usePreview.setState({ view: next })}
        />
      </div>
      {shown?.preview.pages.length ? (
        <Pages
          preview={shown.preview}
          arrangement={[
            shown.request.copy,
            shown.request.view,
            shown.request.options.shuffle,
            shown.request.part?.from,
          ].join()}
          linked={writing}
        />
      ) : (
        <div className="scroller page-area">
          <Empty icon={FileText}>
            <p>
              {trouble
                ? t`${trouble} The pages appear here once that is fixed.`
                : shown
                  ? t`The sheet appears here with its first answer.`
                  : t`Setting the pages…`}
            </p>
          </Empty>
        </div>
      )}
      {!!shown?.preview.pages.length && <ZoomControls />}
      {shown && trouble && (
        <div className="preview-trouble">
          <Notice tone="warning" message={trouble} hint={t`These are the last good pages.`} />
        </div>
      )}
    </section>
  );
}
