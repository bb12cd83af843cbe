import { Camera, FolderSync, type LucideIcon, Smartphone } from "lucide-react";
import type { ReactNode } from "react";
import type { WatchState } from "../../../main/api/capture/requests";
import { agreeing, plural, t } from "../../../main/exam";
import { attempt } from "../../state/app";
import { open } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Notice, Problems } from "../../ui/Notice";
import { byName } from "../scans/files";
import { isPhoneOn, setPhone, settleEarlierFiles, setWatch, useCapture } from "./store";

/** The ways to bring sheets in as they come, and which of them are on. */
export function Sources(): ReactNode {
  const state = useCapture();
  const { watch } = state;
  return (
    <section className="sources" aria-label={t`Camera, phone and copier`}>
      <div className="source-ways">
        <Way icon={Camera} kind="camera" title={t`Use a camera`}>{t`Hold up each sheet`}</Way>
        <Way icon={Smartphone} kind="phone" title={t`Use your phone`}>{t`Nothing to install`}</Way>
        <Way icon={FolderSync} kind="watch" title={t`Watch a folder`}>{t`Where the copier scans to`}</Way>
      </div>
      {isPhoneOn(state) && (
        <Notice tone="info" message={t`Your phone can send photos to this run.`}>
          <Button onPress={() => void attempt(() => setPhone(false))}>{t`Turn off`}</Button>
        </Notice>
      )}
      {watch && <Watching {...watch} />}
    </section>
  );
}

interface WayProps {
  icon: LucideIcon;
  kind: "camera" | "phone" | "watch";
  title: string;
  children: string;
}

const Way = ({ icon: Icon, kind, title, children }: WayProps): ReactNode => (
  <button type="button" className="row" onClick={() => open({ kind })}>
    <Icon />
    <span className="row-text">
      {title} <small>{children}</small>
    </span>
  </button>
);

function Watching({ folder, isReachable, earlier, waiting, pages, problems }: WatchState): ReactNode {
  const [first = ""] = waiting;
  const added = pages ? t`Added ${plural(pages, "page")}.` : t`Nothing has been added yet.`;
  const busy = waiting.length > 1 ? t`Waiting for ${plural(waiting.length, "file")}.` : t`Waiting for ${first}.`;
  return (
    <>
      <Notice tone="info" message={t`Watching ${folder}.`} hint={first && isReachable ? `${added} ${busy}` : added}>
        <Button onPress={() => void attempt(() => setWatch())}>{t`Stop watching`}</Button>
      </Notice>
      {earlier > 0 && (
        <Notice
          tone="info"
          message={t`${plural(earlier, "file was", "files were")} in the folder already.`}
          hint={t`Only new files are added by themselves.`}
        >
          <Button onPress={() => void attempt(() => settleEarlierFiles(true))}>
            {t`Add ${agreeing(earlier, "it", "them")} too`}
          </Button>
          <Button onPress={() => void attempt(() => settleEarlierFiles(false))}>
            {t`Leave ${agreeing(earlier, "it", "them")} out`}
          </Button>
        </Notice>
      )}
      <Problems problems={isReachable ? problems.map(byName) : problems} />
    </>
  );
}
