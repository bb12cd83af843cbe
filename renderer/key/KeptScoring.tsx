import type { ReactNode } from "react";
import { plural, roundPoints, sum, t } from "../../main/exam";
import type { Key } from "../../main/exam/key/key";
import { Checkbox } from "../ui/Checkbox";
import { foreseen } from "./giving";
import { versionIn } from "./store";

interface Props {
  given: Key;
  version?: number;
  keeps: boolean;
  onChange: (keeps: boolean) => void;
}

const scoringOf = ({ rows }: Key): string =>
  JSON.stringify(rows.map(({ cells }) => cells.map(({ points, tags }) => [points, tags])));

/** Asks whether a new key takes over the old one's points and tags, where that makes a difference. */
export function KeptScoring({ given, version, keeps, onChange }: Props): ReactNode {
  const kept = foreseen(given, true, version);
  const fresh = foreseen(given, false, version);
  if (!kept || !fresh || scoringOf(kept) === scoringOf(fresh)) return null;
  const worth = (key: Key): number =>
    roundPoints(sum(key.rows.map(({ cells }) => cells[versionIn(key, version)]?.points ?? 0)));
  return (
    <div className="field">
      <Checkbox label={t`Keep the points and tags of the old key`} checked={keeps} onChange={onChange} />
      <p className="hint">
        {t`The test is worth ${plural(worth(kept), "point")} with them, and ${plural(worth(fresh), "point")} without.`}
      </p>
    </div>
  );
}
