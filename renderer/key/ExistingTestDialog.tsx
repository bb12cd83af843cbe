import "./key.css";
import { FileText, KeyRound } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { t } from "../../main/exam";
import { call } from "../state/host";
import { show } from "../state/navigation";
import { useProject } from "../state/project";
import { Button } from "../ui/Button";
import { Dialog, DialogForm } from "../ui/Dialog";
import { Problems } from "../ui/Notice";
import { Row } from "../ui/Row";
import { useAttempts } from "../ui/use-attempts";
import { contentOf } from "./giving";

export function ExistingTestDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const chooser = useRef<HTMLInputElement>(null);
  const { problems, isBusy, run } = useAttempts();

  function create(file?: File): void {
    if (isBusy) return;
    const name = typed.trim() || (file?.name.replace(/\.pdf$/i, "") ?? t`Untitled test`);
    const project = useProject.getState().project?.id;
    run(async () => show(await call("key.create", { name, project, pdf: file && (await contentOf(file)) })));
  }

  return (
    <Dialog title={t`I already have a test`} wide onClose={onClose}>
      <DialogForm onSubmit={() => create()}>
        <label className="field">
          <span className="label">{t`Name`}</span>
          <input
            className="input"
            autoFocus
            value={typed}
            placeholder={t`Chapter 4 quiz`}
            onChange={(event) => setTyped(event.target.value)}
          />
        </label>
        <ul className="rows key-ways" aria-busy={isBusy}>
          <li>
            <Row
              icon={KeyRound}
              title={t`Give only the key`}
              detail={t`Students get your test as it is, and answer on sheets that Quizpress prints and grades.`}
              onPress={() => create()}
            />
          </li>
          <li>
            <Row
              icon={FileText}
              title={t`Give the test's PDF…`}
              detail={t`Students write on its pages. You draw a box around each answer, and mark them on screen.`}
              onPress={() => chooser.current?.click()}
            />
          </li>
        </ul>
        <input
          ref={chooser}
          type="file"
          accept=".pdf"
          hidden
          onChange={({ target }) => {
            if (target.files?.[0]) create(target.files[0]);
            target.value = "";
          }}
        />
        <Problems problems={problems} />
        <div className="actions push">
          <Button onPress={onClose}>{t`Cancel`}</Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}
