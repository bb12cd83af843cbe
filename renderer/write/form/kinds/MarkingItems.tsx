import type { ReactNode } from "react";
import { msg, t } from "../../../../main/exam";
import { List } from "../controls/List";
import { Pick, Value } from "../controls/values";
import type { Spot } from "../data/spot";

const DIRECTIONS = [
  ["down", t`Down from full points`],
  ["up", t`Up from zero`],
] as const;

/** A rubric of items is made while marking, and shows here once it has been saved to the question. */
export function MarkingItems({ spot }: { spot: Spot }): ReactNode {
  if (!spot.value) return null;
  return (
    <>
      <List
        spot={spot.at("items")}
        label={t`Items to tick, with their points`}
        noun={msg`item`}
        blank={{ text: t`New item`, points: 0 }}
      >
        {(item, index) => (
          <>
            <Value spot={item.at("text")} label={t`Item ${index + 1}`} required bare />
            <Value spot={item.at("points")} label={t`Points of item ${index + 1}`} required bare narrow />
          </>
        )}
      </List>
      <div className="form-row">
        <Pick spot={spot.at("count")} label={t`They count`} options={DIRECTIONS} />
        <Value spot={spot.at("floor")} label={t`Floor`} placeholder="0" narrow />
        <Value spot={spot.at("ceiling")} label={t`Ceiling`} placeholder={t`Full`} narrow holdsZero />
      </div>
    </>
  );
}
