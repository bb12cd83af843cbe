import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ListBox, ListBoxItem, Popover, Select, SelectValue } from "react-aria-components";
import { plainText, present, type Question, t } from "../../../main/exam";
import { TextLine, WordsLine } from "../../text/RichText";
import { ownShare } from "../markers/shares";
import { type Answer, answersIn, isWritten, questionOf } from "../work";
import type { Gradebook } from "../../../main/api/grade/requests";

/** One question's or one gap's answers, from the whole class. */
export interface AnswerSet {
  readonly key: string;
  readonly number: string;
  readonly question: Question;
  readonly answers: readonly Answer[];
}

export function setsOf(book: Gradebook): AnswerSet[] {
  const byQuestion = new Map(book.questions.map(({ id }): [string, Answer[]] => [id, []]));
  for (const answer of ownShare(book, answersIn(book, isWritten)))
    byQuestion.get(answer.response.question)?.push(answer);
  return book.questions.flatMap((rule) =>
    rule.parts.flatMap(({ key }, place) => {
      const answers = byQuestion.get(rule.id)?.filter(({ response }) => response.part === key) ?? [];
      const number = rule.parts.length > 1 ? t`${rule.label}, gap ${place + 1}` : rule.label;
      return answers.length
        ? { key: JSON.stringify([rule.id, key]), number, question: questionOf(book, rule), answers }
        : [];
    }),
  );
}

interface Props {
  sets: readonly AnswerSet[];
  set: AnswerSet;
  isOpen: (answer: Answer) => boolean;
  onChange: (set: AnswerSet) => void;
}

/** The system's own menu cannot draw formulas. */
export function SetChoice({ sets, set, isOpen, onChange }: Props): ReactNode {
  const choose = (chosen: unknown): void =>
    onChange(
      present(
        sets.find(({ key }) => key === chosen),
        "the chosen question",
      ),
    );
  return (
    <Select className="set-choice" aria-label={t`Question`} value={set.key} onChange={choose}>
      <Button className="input">
        <SelectValue className="set-name" />
        <ChevronDown />
      </Button>
      <Popover className="popover set-list" offset={4}>
        <ListBox>
          {sets.map(({ key, number, question: { title, text }, answers }) => {
            const left = answers.filter(isOpen).length;
            const lacking = answers.filter(({ response }) => response.status === "missing").length;
            const state = left ? t`${left} to mark` : lacking ? t`${lacking} with a page missing` : t`marked`;
            return (
              <ListBoxItem
                key={key}
                id={key}
                className="menu-item set-name"
                textValue={`${number}. ${title ?? plainText(text)}`}
              >
                <span className="clip">
                  {number}. {title ? <WordsLine words={title} /> : <TextLine text={text} />}
                </span>{" "}
                <span className="muted">({state})</span>
              </ListBoxItem>
            );
          })}
        </ListBox>
      </Popover>
    </Select>
  );
}
