import { ArrowRight, ClipboardPaste, Code, FileUp, Grid2x2, ScanLine } from "lucide-react";
import { type ClipboardEvent, type DragEvent, type ReactNode, useEffect, useLayoutEffect, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { agreeing, type Exam, letterAt, plural, roundPoints, sum, t } from "../../main/exam";
import { blankRow } from "../../main/exam/key/change";
import { type Key, MAX_KEY_ROWS } from "../../main/exam/key/key";
import { showDialog } from "../state/app";
import { selectedEntry, useDocument } from "../state/document/store";
import { typeAhead } from "../state/document/type-ahead";
import { showStep, showView, useWorkspace } from "../state/workspace";
import { Button, IconButton } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { carriesFiles } from "../ui/offers";
import { KeySettings } from "./KeySettings";
import { KeyTableRow } from "./KeyTableRow";
import { PasteKeyDialog } from "./PasteKeyDialog";
import { ScanKeyDialog } from "./ScanKeyDialog";
import { choicesIn, currentKey, isScoredAlike, useKeyView, versionIn } from "./store";
import { focusRow } from "./typing";

type Giving = { readonly read: File | string } | { readonly scan: File };

const KEY_TYPES = [".csv", ".tsv", ".txt", ".xlsx"];
const SCAN_TYPES = [".pdf", ".jpg", ".jpeg", ".png", ".tif", ".tiff", ".heic", ".webp"];

/** Goes to the question that a problem's link names. A new key takes the caret, so that typing can begin. */
function placeCaret(): void {
  const key = currentKey();
  const id = useWorkspace.getState().wantsFocus ? selectedEntry()?.item.id : undefined;
  useWorkspace.setState({ wantsFocus: false });
  key?.rows.forEach(({ cells }, row) => {
    const version = cells.findIndex(({ source }) => source && source.id === id);
    if (version < 0) return;
    useKeyView.setState({ version, row });
    focusRow(row);
  });
  if (key?.rows.length === 0) focusRow(0);
}

function KeyTable({ answers }: { answers: Key }): ReactNode {
  const version = useKeyView((state) => versionIn(answers, state.version));
  const choices = useKeyView((state) => choicesIn(answers, state.choices));
  const isScoredApart = useKeyView((state) => state.isScoredApart) || !isScoredAlike(answers);
  const { rows } = answers;
  // An undo can take away the row that has the caret, and what is typed next must not be lost.
  useLayoutEffect(() => {
    const { row } = useKeyView.getState();
    if (row !== undefined && document.activeElement === document.body) focusRow(Math.min(row, rows.length));
  }, [rows]);
  return (
    <table className="key-table" aria-label={t`Key`}>
      <thead>
        <tr>
          <td />
          <th scope="col">{t`Answer`}</th>
          <th scope="col">{t`Kind`}</th>
          <th scope="col">{t`Points`}</th>
          <th scope="col">{t`Tags`}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {[...rows, blankRow(answers, choices)].slice(0, MAX_KEY_ROWS).map((row, at) => (
          <KeyTableRow key={at} {...{ at, row, version, isScoredApart }} count={rows.length} />
        ))}
      </tbody>
    </table>
  );
}

function Foot({ answers: { rows, versions } }: { answers: Key }): ReactNode {
  const totals = versions.map((_, at) => roundPoints(sum(rows.map(({ cells }) => cells[at]?.points ?? 0))));
  const open = rows.flatMap(({ kind, cells }, row) =>
    cells.flatMap(({ answer }, version) => (answer || kind === "written" ? [] : { row, version })),
  );
  const [first] = open;
  const worth =
    new Set(totals).size === 1
      ? t`${plural(totals[0] ?? 0, "point")}`
      : t`points differ: ${totals.map((total, at) => `${letterAt(at)} ${total}`).join(", ")}`;
  function goToOpen(): void {
    useKeyView.setState({ ...first });
    if (first) focusRow(first.row);
  }
  return (
    <div className="key-foot">
      <span className="muted clip" role="status">{t`${plural(rows.length, "question")}, ${worth}`}</span>
      {first && (
        <Button look="quiet" onPress={goToOpen}>
          {t`${plural(open.length, "answer")} ${agreeing(open.length, "is", "are")} missing`}
        </Button>
      )}
      <span className="push" />
      <Button look="quiet" icon={Grid2x2} onPress={() => showDialog("blank-sheets")}>{t`Blank sheets…`}</Button>
      <Button look="primary" icon={ArrowRight} isDisabled={!rows.length} onPress={() => showStep("print")}>
        {t`On to printing`}
      </Button>
    </div>
  );
}

export function KeyPane({ exam, answers }: { exam: Exam; answers: Key }): ReactNode {
  const [giving, setGiving] = useState<Giving>();
  const unsupported = useDocument((state) => state.unsupported);
  const close = (): void => setGiving(undefined);
  useEffect(typeAhead, []);
  useEffect(placeCaret, []);

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData("text/plain");
    if (giving || !text.trim() || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    setGiving({ read: text });
  }
  function onDrop(event: DragEvent): void {
    const [file] = event.dataTransfer.files;
    if (!carriesFiles(event.dataTransfer) || !file) return;
    event.preventDefault();
    setGiving(SCAN_TYPES.some((type) => file.name.toLowerCase().endsWith(type)) ? { scan: file } : { read: file });
  }

  return (
    <section className="pane key-pane" aria-label={t`Answer key`} onPaste={onPaste} onDrop={onDrop}>
      <div className="pane-bar">
        <h2 className="clip">{t`Answer key`}</h2>
        <span className="push" />
        <Button look="quiet" icon={ClipboardPaste} onPress={() => setGiving({ read: "" })}>{t`Paste…`}</Button>
        <FileTrigger acceptedFileTypes={KEY_TYPES} onSelect={(files) => files?.[0] && setGiving({ read: files[0] })}>
          <Button look="quiet" icon={FileUp}>{t`Load a file…`}</Button>
        </FileTrigger>
        <FileTrigger acceptedFileTypes={SCAN_TYPES} onSelect={(files) => files?.[0] && setGiving({ scan: files[0] })}>
          <Button look="quiet" icon={ScanLine}>{t`Scan a sheet…`}</Button>
        </FileTrigger>
        <IconButton icon={Code} label={t`Show the source`} onPress={() => void showView("source")} />
      </div>
      {unsupported && <Notice tone="warning" message={unsupported} />}
      <div className="scroller key-body">
        <KeySettings exam={exam} answers={answers} />
        <KeyTable answers={answers} />
        <p className="hint">
          {t`Type the letters one after another, or click them. Hold Shift and click to accept a second answer.`}
        </p>
      </div>
      <Foot answers={answers} />
      {giving && "read" in giving && <PasteKeyDialog initial={giving.read} onClose={close} />}
      {giving && "scan" in giving && <ScanKeyDialog file={giving.scan} onClose={close} />}
    </section>
  );
}
