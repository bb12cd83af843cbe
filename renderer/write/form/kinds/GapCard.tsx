import { X } from "lucide-react";
import type { ReactNode } from "react";
import { type BlanksQuestion, type Gap, MAX_DIGIT_BOXES, msg, t } from "../../../../main/exam";
import { IconButton } from "../../../ui/Button";
import { Checkbox } from "../../../ui/Checkbox";
import { Segmented } from "../../../ui/Segmented";
import type { Options } from "../../../ui/Select";
import { List } from "../controls/List";
import { Flag, Fold, Value } from "../controls/values";
import { TextBox, Writing } from "../controls/Writing";
import { retyped } from "../data/gaps";
import { switchShape } from "../data/shapes";
import type { Spot } from "../data/spot";
import { type Fields, set, sourceOf } from "../../../../main/exam/steps";
import { MarkingItems } from "./MarkingItems";
import { ChoicePoints } from "../settings/marking";
import { Choices } from "./Choices";

const TYPES: Options<Gap["type"]> = [
  ["words", t`Words`],
  ["number", t`Number`],
  ["menu", t`Menu`],
];

/** A digit grid that the answer fits, with room enough not to give its size away. */
function gridFor(answer: number): Fields {
  const [whole = "", decimals = ""] = String(Math.abs(answer) || 0).split(".");
  return {
    digits: Math.min(9, Math.max(2, whole.length)),
    decimals: Math.min(9, decimals.length),
    ...(answer < 0 && { sign: true }),
  };
}

/** One to spare, for the same reason. */
const boxesFor = (answer: number): number => Math.min(MAX_DIGIT_BOXES, String(answer).length + 1);

const withoutSign = (spot: Spot): Spot =>
  spot.seenAs(spot.value, (typed) =>
    /^(±|\+\/?-)/.test(sourceOf(typed)) ? t`Write it without ±, as in 0.1 or 2%.` : [set([], typed)],
  );

/** As formulas, "5 +- 0.1" and "5-7" would quietly be 4.9 and −2. */
const withoutRange = (spot: Spot): Spot =>
  spot.seenAs(spot.value, (typed) =>
    /^-?[\d.,]+\s*(±|\+\/?-|[-–])\s*[\d.,]+\s*%?$/.test(sourceOf(typed))
      ? t`Write one number here, and how far off a reply may be under “Give or take”.`
      : [set([], typed)],
  );

function NumberAnswer({ spot, answer }: { spot: Spot; answer: number }): ReactNode {
  const grid = spot.at("grid");
  const boxes = spot.at("boxes");
  return (
    <>
      <div className="form-row">
        <Value spot={withoutRange(spot.at("number"))} label={t`Right number or formula`} required />
        <Value spot={withoutSign(spot.at("tolerance"))} label={t`Give or take`} placeholder={t`0.1 or 2%`} narrow />
      </div>
      {(!boxes.value || !!grid.value) && (
        <Checkbox
          label={t`Marked in digit bubbles, for the scanner`}
          checked={!!grid.value}
          onChange={(on) => grid.set(on ? gridFor(answer) : undefined)}
        />
      )}
      {(!grid.value || !!boxes.value) && (
        <Checkbox
          label={t`Handwritten in boxes, for the scanner`}
          checked={!!boxes.value}
          onChange={(on) => boxes.set(on ? boxesFor(answer) : undefined)}
        />
      )}
      {!!boxes.value && (
        <div className="form-row">
          <Value spot={boxes} label={t`Boxes, with any minus and decimal mark`} required />
        </div>
      )}
      {grid.value && (
        <div className="form-row">
          <Value spot={grid.at("digits")} label={t`Digits`} required narrow />
          <Value spot={grid.at("decimals")} label={t`Decimals`} required narrow />
          <Flag spot={grid.at("sign")} label={t`With a sign`} />
        </div>
      )}
    </>
  );
}

/** An empty pattern would make every reply right. */
const neverEmpty = (spot: Spot): Spot =>
  spot.seenAs(spot.value, (source) => (source ? [set([], source)] : t`Write a pattern, or remove it.`));

function WordRules({ spot }: { spot: Spot }): ReactNode {
  return (
    <>
      <div className="form-row">
        <Value spot={spot.at("typos")} label={t`Typos allowed`} narrow />
        <Flag spot={spot.at("caseSensitive")} label={t`Capitals matter`} />
      </div>
      <List
        spot={spot.at("patterns")}
        label={t`Regular expressions that a right answer matches`}
        noun={msg`pattern`}
        blank="^$"
      >
        {(pattern, index) => (
          <Value spot={neverEmpty(pattern.at("source"))} label={t`Pattern ${index + 1}`} required bare />
        )}
      </List>
    </>
  );
}

interface Props {
  question: BlanksQuestion;
  /** The question's own. */
  spot: Spot;
  name: string;
  gap: Gap;
  onRemove: () => void;
}

export function GapCard({ question, spot: whole, name, gap, onRemove }: Props): ReactNode {
  const spot = whole.at("blanks", name);
  return (
    <div className="form-card" role="group" aria-label={t`Gap ${name}`}>
      <div className="actions">
        <span className="gap-name clip">{t`Gap ${name}`}</span>
        <span className="push" />
        <Segmented
          label={t`Type of answer`}
          value={gap.type}
          options={TYPES}
          onChange={(type) => spot.set(switchShape(spot, gap.type, spot.value, type) ?? retyped(gap, type))}
        />
        <IconButton icon={X} label={t`Remove gap ${name}`} onPress={onRemove} />
      </div>
      {gap.type === "menu" && <Choices question={question} spot={whole} gap={name} />}
      {gap.type === "number" && <NumberAnswer spot={spot} answer={gap.number} />}
      {gap.type === "words" && (
        <List spot={spot.at("accept")} noun={msg`right answer`} blank="" least={gap.patterns.length ? 0 : 1}>
          {(word, index) => (
            <Value spot={word} label={t`Right answer ${index + 1}`} placeholder={t`A right answer`} required bare />
          )}
        </List>
      )}
      <Fold title={t`More for this gap`} open={gap.type === "words" && gap.patterns.length > 0}>
        {gap.type === "words" && <WordRules spot={spot} />}
        <div className="form-row">
          <Value spot={spot.at("points")} label={t`Weight among the gaps`} placeholder="1" holdsZero />
          <Value spot={spot.at("width")} label={t`Width in letters`} placeholder={t`Automatic`} />
        </div>
        {gap.type === "menu" && <ChoicePoints choices={spot.at("choices")} />}
        <Writing spot={spot.at("feedback")} label={t`Explanation of this gap`} optional />
        {gap.type !== "menu" && (
          <List spot={spot.at("wrong")} label={t`Mistakes that you expect`} noun={msg`mistake`} blank={{ answer: "" }}>
            {(mistake, index) => (
              <>
                <Value
                  spot={mistake.at("pattern").value ? mistake.at("pattern", "source") : mistake.at("answer")}
                  label={t`Mistake ${index + 1}`}
                  placeholder={t`A wrong answer`}
                  required
                  bare
                />
                <TextBox
                  spot={mistake.at("feedback")}
                  label={t`Feedback on mistake ${index + 1}`}
                  placeholder={t`Why it is wrong`}
                  optional
                />
              </>
            )}
          </List>
        )}
        {gap.type !== "menu" && <MarkingItems spot={spot.at("marking")} />}
      </Fold>
    </div>
  );
}
