import { type ReactNode, useId, useState } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import type { Merged } from "../../../main/api/markers/requests";
import { type Diagnostic, plural, t } from "../../../main/exam";
import { useApp } from "../../state/app";
import { reload, settled } from "../../state/grade/book";
import { currentRun, useGrading } from "../../state/grade/store";
import { call } from "../../state/host";
import { Button } from "../../ui/Button";
import { Dialog, DialogForm } from "../../ui/Dialog";
import { Problems } from "../../ui/Notice";
import { useAttempts } from "../../ui/use-attempts";
import { type Answer, answersIn, idOf } from "../work";

/** What came of making or merging a copy. */
export interface News {
  readonly message: string;
  readonly hint?: string;
  readonly problems?: readonly Diagnostic[];
  /** Those that had a mark, and now have another. */
  readonly changed?: readonly Answer[];
}

interface Props {
  onDone: (news: News) => void;
  onClose: () => void;
}

interface FolderProps extends Props {
  title: string;
  about: string;
  action: string;
  isReady?: boolean;
  work: (folder: string) => Promise<News>;
  children?: ReactNode;
}

function FolderDialog({
  title,
  about,
  action,
  isReady = true,
  work,
  onDone,
  onClose,
  children,
}: FolderProps): ReactNode {
  const canBrowse = useApp(({ start }) => start?.host === "desktop");
  const [typed, setTyped] = useState("");
  const { problems, isBusy, run } = useAttempts();
  // Windows puts quotes around a path that is copied.
  const folder = typed.trim().replace(/^"(.*)"$/, "$1");
  const canStart = folder !== "" && isReady && !isBusy;
  const browse = async (): Promise<void> => setTyped((await call("markers.pickFolder", {})) ?? typed);
  async function start(): Promise<void> {
    await settled();
    onDone(await work(folder));
    onClose();
  }
  return (
    <Dialog title={title} wide keepsOpen onClose={onClose}>
      <DialogForm onSubmit={() => canStart && run(start)}>
        <p className="muted">{about}</p>
        {children}
        <div className="actions copy-folder">
          <label className="field">
            <span className="label">{t`Folder`}</span>
            <input
              className="input"
              autoFocus={!children}
              spellCheck={false}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
          </label>
          {canBrowse && <Button onPress={() => run(browse)}>{t`Choose…`}</Button>}
        </div>
        <Problems problems={problems} />
        <div className="actions push">
          {isBusy && <progress aria-label={title} />}
          <Button isDisabled={isBusy} onPress={onClose}>{t`Cancel`}</Button>
          <Button look="primary" type="submit" isDisabled={!canStart}>
            {action}
          </Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}

export function MakeCopyDialog({ book, ...props }: Props & { book: Gradebook }): ReactNode {
  const others = book.assignments?.map(({ marker }) => marker).filter((marker) => marker !== book.me) ?? [];
  const [marker, setMarker] = useState(others[0] ?? "");
  const list = useId();
  const make = async (folder: string): Promise<News> => ({
    message: t`The copy is in ${await call("markers.copy", { ...currentRun(), folder, marker })}.`,
    hint: t`${marker.trim()} opens that folder in Quizpress, marks, and brings it back to be merged.`,
  });
  return (
    <FolderDialog
      {...props}
      title={t`Make a copy for a marker`}
      about={t`A new folder is made in the one that you choose, such as a USB stick. It holds the scans, the key, the roster and the marks so far.`}
      action={t`Make the copy`}
      isReady={marker.trim() !== ""}
      work={make}
    >
      <label className="field">
        <span className="label">{t`Marker`}</span>
        <input
          className="input"
          autoFocus
          list={list}
          maxLength={60}
          value={marker}
          onChange={(event) => setMarker(event.target.value)}
        />
        <datalist id={list}>
          {others.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </label>
    </FolderDialog>
  );
}

function mergeWords({ isChanged, steps, pages, attempts }: Merged): string {
  if (!isChanged) return t`Nothing changed: this run already has everything in that copy.`;
  const brought = [
    t`${plural(steps, "decision")}`,
    pages > 0 && t`${plural(pages, "scanned page")}`,
    attempts > 0 && t`${plural(attempts, "attempt on screen", "attempts on screen")}`,
  ];
  return t`Merged ${new Intl.ListFormat("en").format(brought.filter((each) => each !== false))}.`;
}

function markedNow(): Answer[] {
  const { book } = useGrading.getState();
  return book ? answersIn(book, ({ written }) => written !== undefined) : [];
}

async function merge(folder: string): Promise<News> {
  const ref = currentRun();
  const before = new Map(markedNow().map((answer) => [idOf(answer), answer.response.written?.share]));
  const merged = await call("markers.merge", { ...ref, folder });
  await reload(ref);
  const changed = markedNow().filter(
    (answer) => before.has(idOf(answer)) && before.get(idOf(answer)) !== answer.response.written?.share,
  );
  return { message: mergeWords(merged), problems: merged.diagnostics, changed };
}

export const MergeDialog = (props: Props): ReactNode => (
  <FolderDialog
    {...props}
    title={t`Merge a copy`}
    about={t`The marks and scans of a marker’s copy are added to this run. Marks that the marker corrected are listed afterwards. The copy stays as it is.`}
    action={t`Merge`}
    work={merge}
  />
);
