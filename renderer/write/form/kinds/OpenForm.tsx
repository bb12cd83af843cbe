import type { ReactNode } from "react";
import { msg, type OpenQuestion, plural, roundPoints, sum, t } from "../../../../main/exam";
import { List } from "../controls/List";
import { Flag, Fold, Pick, Value } from "../controls/values";
import { TextBox, Writing } from "../controls/Writing";
import type { Spot } from "../data/spot";
import { MarkingItems } from "./MarkingItems";

const ANSWERS = [
  ["essay", t`Writing`],
  ["code", t`Code`],
  ["drawing", t`A drawing`],
] as const;
const SPACES = [
  ["", t`Automatic`],
  ["lines", t`Lines`],
  ["squares", t`Squares`],
  ["box", t`An empty box`],
  ["none", t`None`],
] as const;
const NEW_CRITERION = {
  title: "",
  levels: [
    { points: 1, label: t`Met` },
    { points: 0, label: t`Not met` },
  ],
};

function Criterion({ spot, number }: { spot: Spot; number: number }): ReactNode {
  return (
    <div className="form-card" role="group" aria-label={t`Criterion ${number}`}>
      <Value spot={spot.at("title")} label={t`Criterion ${number}`} placeholder={t`Such as Reasoning`} required />
      <TextBox spot={spot.at("text")} label={t`What to look for`} placeholder={t`What to look for`} optional />
      <List
        spot={spot.at("levels")}
        label={t`Levels, with their points`}
        noun={msg`level`}
        blank={{ points: 0, label: "" }}
      >
        {(level, index) => (
          <>
            <Value spot={level.at("label")} label={t`Level ${index + 1}`} placeholder={t`Name`} required bare />
            <TextBox
              spot={level.at("text")}
              label={t`Description of level ${index + 1}`}
              placeholder={t`Description`}
              optional
            />
            <Value spot={level.at("points")} label={t`Points of level ${index + 1}`} required bare narrow />
          </>
        )}
      </List>
    </div>
  );
}

export function OpenForm({ question, spot }: { question: OpenQuestion; spot: Spot }): ReactNode {
  const criteria = question.rubric.length;
  const best = question.rubric.map(({ levels }) => Math.max(0, ...levels.map(({ points }) => points)));
  const total = roundPoints(sum(best));
  return (
    <>
      <div className="form-row">
        <Pick spot={spot.at("open")} label={t`The answer is`} options={ANSWERS} />
        <Pick spot={spot.at("space")} label={t`Space for it`} options={SPACES} />
        <Value spot={spot.at("lines")} label={t`Lines high`} placeholder={t`Auto`} narrow />
      </div>
      {question.space !== "none" && <Flag spot={spot.at("restOfPage")} label={t`Give it the rest of the page`} />}
      {question.open === "code" && (
        <Value spot={spot.at("language")} label={t`Programming language`} placeholder={t`Such as python`} />
      )}
      {(question.open === "essay" || !!(question.minWords ?? question.maxWords)) && (
        <div className="form-row">
          <Value spot={spot.at("minWords")} label={t`Fewest words`} placeholder={t`No limit`} />
          <Value spot={spot.at("maxWords")} label={t`Most words`} placeholder={t`No limit`} />
        </div>
      )}
      <Writing
        spot={spot.at("answer")}
        label={t`Model answer`}
        rows={2}
        placeholder={t`Printed in the solutions, never in the exam`}
        optional
      />
      <Fold
        title={t`Rubric`}
        summary={criteria ? t`${plural(criteria, "criterion", "criteria")}` : undefined}
        open={criteria > 0 || question.marking !== undefined}
      >
        <List spot={spot.at("rubric")} noun={msg`criterion`} blank={NEW_CRITERION}>
          {(criterion, index) => <Criterion spot={criterion} number={index + 1} />}
        </List>
        {total > 0 && total !== roundPoints(question.points) && (
          <p className="hint">{t`The best levels add up to ${total}. They are scaled to the question’s ${plural(roundPoints(question.points), "point")}.`}</p>
        )}
        <MarkingItems spot={spot.at("marking")} />
      </Fold>
    </>
  );
}
