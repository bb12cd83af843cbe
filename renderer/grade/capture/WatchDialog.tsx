import { type ReactNode, useState } from "react";
import { t } from "../../../main/exam";
import { useApp } from "../../state/app";
import { close } from "../../state/grade/store";
import { call } from "../../state/host";
import { Button } from "../../ui/Button";
import { Dialog, DialogForm } from "../../ui/Dialog";
import { Problems } from "../../ui/Notice";
import { useAttempts } from "../../ui/use-attempts";
import { usePreferences } from "./preferences";
import { setWatch } from "./store";

export function WatchDialog(): ReactNode {
  const canBrowse = useApp(({ start }) => start?.host === "desktop");
  const [typed, setTyped] = useState(usePreferences.getState().folder);
  const { problems, isBusy, run } = useAttempts();
  // Windows puts quotes around a path that is copied.
  const folder = typed.trim().replace(/^"(.*)"$/, "$1");

  async function browse(): Promise<void> {
    const picked = await call("capture.pickFolder", {});
    if (picked) setTyped(picked);
  }
  async function start(): Promise<void> {
    await setWatch(folder);
    usePreferences.setState({ folder });
    close();
  }
  return (
    <Dialog title={t`Watch a folder`} wide keepsOpen onClose={close}>
      <DialogForm onSubmit={() => folder && run(start)}>
        <p className="muted">
          {t`Each scan that arrives in the folder is added to this run, once the copier has finished it. Nothing in the folder is changed.`}
        </p>
        <div className="actions watch-choice">
          <label className="field">
            <span className="label">{t`The folder that the copier scans to`}</span>
            <input
              className="input"
              autoFocus
              spellCheck={false}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
          </label>
          {canBrowse && <Button onPress={() => run(browse)}>{t`Choose…`}</Button>}
        </div>
        <Problems problems={problems} />
        <div className="actions push">
          <Button onPress={close}>{t`Cancel`}</Button>
          <Button look="primary" type="submit" isDisabled={!folder || isBusy}>{t`Start watching`}</Button>
        </div>
      </DialogForm>
    </Dialog>
  );
}
