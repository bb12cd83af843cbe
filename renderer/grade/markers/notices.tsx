// What the other views say of markers and hidden names.
import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { decide } from "../../state/grade/book";
import { showView, useGrading } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Checkbox } from "../../ui/Checkbox";
import { Empty, Notice } from "../../ui/Notice";

export const NamesAreHidden = (): ReactNode => (
  <div className="grade-nothing">
    <Empty icon={EyeOff}>
      <p>{t`Names are hidden while this run is marked. This view shows whose each sheet is.`}</p>
      <Button look="primary" onPress={() => useGrading.setState({ showsNames: true })}>{t`Show the names here`}</Button>
    </Empty>
  </div>
);

/** The answer on screen may be another marker's, so marking starts afresh. */
async function markAs(name: string): Promise<void> {
  await decide({ kind: "marker", name });
  showView("written");
}

export function WhoIsMarking({ book: { assignments, me } }: { book: Gradebook }): ReactNode {
  if (!assignments || me) return null;
  return (
    <Notice tone="info" message={t`Who are you?`} hint={t`Say it once, and you see your share.`}>
      {assignments.slice(0, 4).map(({ marker }) => (
        <Button key={marker} onPress={() => void markAs(marker)}>{t`I am ${marker}`}</Button>
      ))}
      <Button look="quiet" onPress={() => showView("markers")}>{t`Someone else…`}</Button>
    </Notice>
  );
}

export function ShareSwitch({ book: { assignments, me } }: { book: Gradebook }): ReactNode {
  const marksAll = useGrading((state) => state.marksAll);
  if (!me || !assignments?.some(({ marker }) => marker === me)) return null;
  return (
    <div className="field">
      <Checkbox
        label={t`Only my share`}
        checked={!marksAll}
        onChange={(isOnly) => useGrading.setState({ marksAll: !isOnly, writtenAt: undefined })}
      />
      <p className="hint">{t`You mark as ${me}.`}</p>
    </div>
  );
}
