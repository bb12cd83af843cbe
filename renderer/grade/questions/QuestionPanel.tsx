import { CircleCheck, CircleDashed } from "lucide-react";
import { type ReactNode, useState } from "react";
import type {
  AnswerableStatistics,
  Gradebook,
  QuestionRule,
  QuestionStatistics,
} from "../../../main/api/grade/requests";
import { type Answerable, answerablesOf, plural, t, type Text, wordsOf } from "../../../main/exam";
import { decide } from "../../state/grade/book";
import { RichText } from "../../text/RichText";
import { Button } from "../../ui/Button";
import { MoreMenu } from "../../ui/Menu";
import { Notice } from "../../ui/Notice";
import { Segmented } from "../../ui/Segmented";
import { Bar } from "./charts";
import { ItemCounts } from "./ItemCounts";
import { KeyNotice } from "./KeyNotice";
import { questionOf } from "../work";
import { Asked } from "../Asked";

const TREATMENTS = [
  ["printed", t`By the key`],
  ["drop", t`Drop it`],
  ["credit", t`Credit everyone`],
] as const;
const MEANINGS = {
  printed: "",
  drop: t`It counts neither in the scores nor in the maximum.`,
  credit: t`Everyone who had it gets its full points.`,
};

interface Props {
  book: Gradebook;
  rule: QuestionRule;
  statistics: QuestionStatistics;
}

/** What the class chose in one question, and the ways to regrade it. */
export function QuestionPanel({ book, rule, statistics }: Props): ReactNode {
  const { label: number, students, warning, parts } = statistics;
  const question = questionOf(book, rule);
  const key = (part: string, right: readonly number[]): void =>
    void decide({ kind: "key", question: rule.id, part, right: [...right] });
  const suspect = rule.parts.find((answerable) => answerable.key === warning?.part);
  const pick = suspect?.pick;
  const option = warning?.option;
  const canOffer = rule.canChangeKey && pick?.select === "one" && suspect?.digitOf === undefined;

  function restoreKey(printed: readonly Answerable[]): void {
    void decide(
      printed.flatMap((answerable) =>
        answerable.pick
          ? { kind: "key" as const, question: rule.id, part: answerable.key, right: [...answerable.pick.right] }
          : [],
      ),
    );
  }

  return (
    <section className="grade-panel" aria-label={t`Question ${number}`}>
      <header>
        <h3>{t`Question ${number}`}</h3>
        <p className="muted">
          {question.bonus
            ? t`${plural(question.points, "bonus point")}, ${plural(students, "student")}`
            : t`${plural(question.points, "point")}, ${plural(students, "student")}`}
        </p>
      </header>
      <Asked question={question} />
      {warning && (
        <Notice tone="warning" message={warning.message}>
          {canOffer && suspect && option !== undefined && !pick.right.includes(option) && (
            <>
              <Button onPress={() => key(suspect.key, [option])}>{t`Make it the key`}</Button>
              <Button onPress={() => key(suspect.key, [...pick.right, option])}>{t`Accept it too`}</Button>
            </>
          )}
        </Notice>
      )}
      {parts.map((counts) => {
        const answerable = rule.parts.find((other) => other.key === counts.part);
        return (
          answerable && (
            <Options
              key={counts.part}
              rule={rule}
              part={answerable}
              counts={counts}
              texts={wordsOf(question, answerable.key).options}
            />
          )
        );
      })}
      {parts.length > 0 && (
        <p className="hint">
          {rule.canChangeKey
            ? t`The ticked answers are right. A change regrades every copy, whatever its letters.`
            : t`The right answer differs from copy to copy, so no one correction fits.`}
        </p>
      )}
      <ItemCounts book={book} statistics={statistics} />
      <KeyNotice rule={rule} onRestore={() => restoreKey(answerablesOf(question))} />
      <div className="field">
        <span className="label">{t`How it is scored`}</span>
        <Segmented
          label={t`How it is scored`}
          value={rule.treatedAs}
          options={TREATMENTS}
          onChange={(as) => void decide({ kind: "treat", question: rule.id, as })}
        />
        <p className="hint" role="status">
          {MEANINGS[rule.treatedAs]}
        </p>
      </div>
    </section>
  );
}

interface Key {
  readonly right: readonly number[];
  readonly either?: readonly number[];
}

interface OptionsProps {
  rule: QuestionRule;
  part: Answerable;
  counts: AnswerableStatistics;
  texts: readonly Text[];
}

function Options({ rule, part: answerable, counts, texts }: OptionsProps): ReactNode {
  // A second tick builds on the first, even if the host has not answered yet.
  const [sent, setSent] = useState<Key>();
  const { right = [], either = [] } = sent ?? answerable.pick ?? {};
  const without = (options: readonly number[], option: number): number[] => options.filter((other) => other !== option);

  async function change(next: { right: number[]; either?: number[] }): Promise<void> {
    setSent(next);
    await decide({ kind: "key", question: rule.id, part: answerable.key, ...next });
    setSent((now) => (now === next ? undefined : now));
  }

  function tick(option: number, isRight: boolean): void {
    const others = answerable.digitOf === undefined ? without(right, option) : [];
    void change({ right: isRight ? [...others, option] : others, either: without(either, option) });
  }

  return (
    <fieldset className="options" disabled={!rule.canChangeKey}>
      <legend className={counts.label ? "label" : "spoken"}>{counts.label || t`Right answers`}</legend>
      {counts.options.map(({ option, text, count: amount }) => (
        <div key={option}>
          <label className="check">
            <input
              type="checkbox"
              checked={right.includes(option)}
              onChange={(event) => tick(option, event.target.checked)}
            />
            <div>
              {texts[option] ? <RichText text={texts[option]} /> : text}
              {either.includes(option) && <span className="hint"> {t`counts neither way`}</span>}
            </div>
          </label>
          <Bar value={amount / (counts.students || 1)} isMuted={!right.includes(option)} />
          <span className="answer-number">{amount}</span>
          {rule.canChangeKey && (
            <MoreMenu
              label={t`More for ${text}`}
              actions={[
                counts.select === "one"
                  ? {
                      label: t`Make it the only right answer`,
                      icon: CircleCheck,
                      run: () => void change({ right: [option] }),
                    }
                  : {
                      label: t`Accept it ticked or not`,
                      icon: CircleDashed,
                      run: () => void change({ right: without(right, option), either: [...either, option] }),
                    },
              ]}
            />
          )}
        </div>
      ))}
      {counts.blank > 0 && (
        <div className="muted">
          <span className="options-blank">{t`No mark`}</span>
          <Bar value={counts.blank / counts.students} isMuted />
          <span className="answer-number">{counts.blank}</span>
        </div>
      )}
    </fieldset>
  );
}
