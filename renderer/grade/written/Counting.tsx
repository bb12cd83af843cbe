import type { ReactNode } from "react";
import type { Decision } from "../../../main/api/grade/requests";
import { type Marking, roundPoints, t } from "../../../main/exam";
import { attempt } from "../../state/app";
import { decide } from "../../state/grade/book";
import { Button } from "../../ui/Button";
import { Segmented } from "../../ui/Segmented";
import { CommitField } from "../CommitField";
import { saveRubric } from "../questions/to-exam";
import { pointsIn } from "../typed-points";
import type { Answer } from "../work";
import { rubricRef } from "./item-decisions";

const DIRECTIONS = [
  ["down", t`Down from full`],
  ["up", t`Up from zero`],
] as const;

/** How a rubric's items are added up. */
export function Counting({ answer, marking, worth }: { answer: Answer; marking: Marking; worth: number }): ReactNode {
  const { items, ...counting } = marking;
  const { count, floor = 0, ceiling = worth } = counting;
  const ref = rubricRef(answer);
  const decision = { kind: "counting", ...ref, ...counting } as const;
  const from = count === "down" ? t`Counts down from ${roundPoints(worth)}` : t`Counts up from 0`;
  const turn = (next: Marking["count"]): Decision[] => [
    { ...decision, count: next },
    ...items.flatMap(({ id, points }): Decision | [] =>
      points ? { kind: "item", ...ref, item: id, points: -points } : [],
    ),
  ];
  return (
    <details className="counting">
      <summary>
        {floor > 0 || ceiling < worth ? t`${from}, within ${roundPoints(floor)} and ${roundPoints(ceiling)}` : from}
      </summary>
      <Segmented
        label={t`How the items count`}
        value={count}
        options={DIRECTIONS}
        onChange={(next) => void decide(turn(next))}
      />
      <p className="hint">{t`Changing this turns each item’s sign, and changes every answer that is marked by items.`}</p>
      <div className="marking-points">
        <CommitField
          label={t`Floor`}
          value={floor}
          read={(text) => pointsIn(text, ceiling)}
          onCommit={(points) => decide({ ...decision, floor: points || undefined })}
        />
        <CommitField
          label={t`Ceiling`}
          value={ceiling}
          read={(text) => pointsIn(text, worth)}
          onCommit={(points) => decide({ ...decision, ceiling: points < worth ? points : undefined })}
        />
      </div>
      <div>
        <Button onPress={() => void attempt(() => saveRubric(ref))}>{t`Save the rubric to the question`}</Button>
      </div>
    </details>
  );
}
