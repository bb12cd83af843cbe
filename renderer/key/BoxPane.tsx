import { FileUp, Plus, Trash2 } from "lucide-react";
import { type ComponentType, type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { FileTrigger } from "react-aria-components";
import type { Preview } from "../../main/api/calls";
import { t } from "../../main/exam";
import { spliced } from "../../main/exam/key/change";
import type { Key } from "../../main/exam/key/key";
import { editExam, endUndoStep } from "../state/document/editing";
import { currentExam, useDocument } from "../state/document/store";
import { call } from "../state/host";
import { Button, IconButton } from "../ui/Button";
import { Problems } from "../ui/Notice";
import { useAttempts } from "../ui/use-attempts";
import { moved, type Size } from "./boxes";
import { BoxLayer, drawBox } from "./BoxLayer";
import { contentOf } from "./giving";
import { changeKey, useKeyView } from "./store";

/** Draws one page of a PDF. */
export type PageView = ComponentType<{
  preview: Preview;
  index: number;
  size: Size;
  width: number;
  scroller: RefObject<HTMLElement | null>;
}>;

const MM_PER_POINT = 25.4 / 72;
const inMillimetres = ({ width, height }: Size): Size => ({
  width: width * MM_PER_POINT,
  height: height * MM_PER_POINT,
});

function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([change]) => setWidth(Math.round(change?.contentRect.width ?? 0)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

/** The test's own pages, on which the teacher draws where students write. */
export function BoxPane({ pdf, answers, Page }: { pdf: string; answers: Key; Page: PageView }): ReactNode {
  const ref = useDocument((state) => state.ref);
  const selected = useKeyView((state) => state.row);
  const [preview, setPreview] = useState<Preview & { name: string }>();
  const { problems, run } = useAttempts();
  const scroller = useRef<HTMLDivElement>(null);
  const column = useRef<HTMLDivElement>(null);
  const width = useWidth(column);
  const { rows } = answers;

  useEffect(() => {
    if (ref)
      run(async () => setPreview({ ...(await call("key.pdf", { ...ref, pdf })), regions: [], texts: [], name: pdf }));
  }, [ref, pdf, run]);
  useEffect(() => {
    column.current?.querySelector("[data-selected]:not(:focus)")?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  async function replace(file: File): Promise<void> {
    if (!ref) return;
    const lastBoxPage = Math.max(0, ...rows.map(({ box }) => box?.page ?? 0));
    const { name } = await call("key.addPdf", { ...ref, pdf: await contentOf(file), lastBoxPage });
    const exam = currentExam();
    if (!exam?.existing || useDocument.getState().ref !== ref) return;
    endUndoStep();
    editExam({ ...exam, existing: { ...exam.existing, pdf: name } }, [
      { op: "set", path: ["existing", "pdf"], value: name },
    ]);
  }

  /** For the keyboard: a box below the page's lowest, which the arrow keys then put in place. */
  function addOn(page: number, size: Size): void {
    const y = Math.max(25, ...rows.map(({ box }) => (box?.page === page ? box.y + box.height + 5 : 0)));
    const box = { page, x: 0, y: 0, width: Math.round(size.width * 0.8), height: Math.ceil(size.height / 12) };
    drawBox(moved(box, { x: size.width / 10, y }, size));
  }

  return (
    <section className="pane preview" aria-label={t`The test's pages`}>
      <div className="pane-bar key-pages-bar">
        <h2 className="clip">{t`Drag a box around each place where students write`}</h2>
        <span className="push" />
        {selected !== undefined && rows[selected]?.box && (
          <IconButton
            icon={Trash2}
            label={t`Delete question ${selected + 1} and its box`}
            onPress={() => changeKey((key) => spliced(key, selected, 1))}
          />
        )}
        <FileTrigger
          acceptedFileTypes={[".pdf"]}
          onSelect={(files) => {
            const file = files?.[0];
            if (file) run(() => replace(file));
          }}
        >
          <Button look="quiet" icon={FileUp}>{t`Replace the PDF…`}</Button>
        </FileTrigger>
      </div>
      <div className="scroller page-area" ref={scroller} tabIndex={-1}>
        <div className="key-pages" ref={column}>
          <Problems problems={problems} />
          {preview?.pages.map((size, index) => (
            <div key={`${preview.name} ${index}`}>
              <div className="key-page-head">
                <span className="hint">{t`Page ${index + 1} of ${preview.pages.length}`}</span>
                <Button
                  look="quiet"
                  icon={Plus}
                  aria-label={t`Add a box on page ${index + 1}`}
                  onPress={() => addOn(index + 1, inMillimetres(size))}
                >{t`Add a box`}</Button>
              </div>
              <div className="key-page">
                <Page {...{ preview, index, size, width, scroller }} />
                <BoxLayer number={index + 1} size={inMillimetres(size)} rows={rows} />
              </div>
            </div>
          ))}
        </div>
      </div>
      <p className="key-foot hint" id="key-box-help">
        {t`Arrow keys move a box, and resize it with Shift. Delete removes it.`}
      </p>
    </section>
  );
}
