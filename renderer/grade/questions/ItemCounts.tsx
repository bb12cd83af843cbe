import type { ReactNode } from "react";
import type { Gradebook, QuestionStatistics } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { WordsLine } from "../../text/RichText";
import { answersIn } from "../work";
import { signed } from "../written/item-decisions";
import { showOnly } from "../written/place";
import { Bar } from "./charts";

/** How many answers have each item of a question's rubric. */
export function ItemCounts({ book, statistics }: { book: Gradebook; statistics: QuestionStatistics }): ReactNode {
  if (statistics.items.length === 0) return null;
  return (
    <fieldset className="options">
      <legend className="label">{t`The rubric’s items`}</legend>
      {statistics.items.map(({ id, part, text, points, count }) => {
        const having = (): ReturnType<typeof answersIn> =>
          answersIn(
            book,
            (each) => each.question === statistics.id && each.part === part && !!each.items?.includes(id),
          );
        return (
          <div key={`${part} ${id}`}>
            <button type="button" className="item-link" disabled={count === 0} onClick={() => showOnly(text, having())}>
              <strong>{signed(points)}</strong> <WordsLine words={text} />
            </button>
            <Bar value={count / (statistics.students || 1)} isMuted />
            <span className="answer-number">{count}</span>
          </div>
        );
      })}
    </fieldset>
  );
}
