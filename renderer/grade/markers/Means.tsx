import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { roundPoints, sum, t } from "../../../main/exam";
import { open } from "../../state/grade/store";
import { when } from "../../ui/words";
import { type Answer, idOf, sheetName, worthOf } from "../work";
import { type AnswerSet, setsOf } from "../written/sets";
import { isMarked, markerOf } from "./shares";

/** Release 1 did not store who marked. */
export const markerLabel = (marker: string): string => marker || t`Not recorded`;

/** As the marker gave them, even if the question has been dropped since. */
const pointsOf = (book: Gradebook, { response }: Answer): number =>
  (response.written?.share ?? 0) * worthOf(book, response);

function Mean({ book, answers }: { book: Gradebook; answers: readonly Answer[] }): ReactNode {
  if (!answers.length) return <td className="figure muted">–</td>;
  return (
    <td className="figure">
      {roundPoints(sum(answers.map((answer) => pointsOf(book, answer))) / answers.length)}{" "}
      <span className="muted">({answers.length})</span>
    </td>
  );
}

function Marks({ book, set }: { book: Gradebook; set: AnswerSet }): ReactNode {
  return (
    <table className="grade-table markers-table" aria-label={t`The marks of question ${set.number}`}>
      <thead>
        <tr>
          <th>{t`Question ${set.number}`}</th>
          <th>{t`Marked by`}</th>
          <th>{t`When`}</th>
          <th className="figure">{t`Points`}</th>
        </tr>
      </thead>
      <tbody>
        {set.answers.map((answer) => {
          const mark = answer.response.history?.at(-1);
          return (
            <tr key={idOf(answer)}>
              <th scope="row">
                <button type="button" onClick={() => open({ kind: "sheet", sheet: answer.sheet.key })}>
                  {sheetName(answer.sheet)}
                </button>
              </th>
              <td>{mark ? markerLabel(mark.marker) : isMarked(answer) ? t`The key` : "–"}</td>
              <td className="muted">{mark?.time ? when(new Date(mark.time).toISOString()) : ""}</td>
              <td className="figure">
                {isMarked(answer) ? roundPoints(mark ? pointsOf(book, answer) : (answer.response.score ?? 0)) : "–"}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** Each marker's mean for each question, side by side, which shows who is stricter. */
export function Means({ book, markers }: { book: Gradebook; markers: readonly string[] }): ReactNode {
  const sets = setsOf({ ...book, assignments: undefined });
  const [shown, setShown] = useState<string>();
  const chosen = sets.find(({ key }) => key === shown);
  return (
    <section aria-label={t`Means`} className="markers-section">
      <h3>{t`Mean points`}</h3>
      <table className="grade-table markers-table" aria-label={t`Mean points`}>
        <thead>
          <tr>
            <th>{t`Question`}</th>
            <th className="figure">{t`Marked`}</th>
            {markers.map((marker) => (
              <th key={marker} className="figure">
                {markerLabel(marker)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sets.map(({ key, number, answers }) => (
            <tr key={key}>
              <th scope="row">
                <button
                  type="button"
                  aria-expanded={key === shown}
                  onClick={() => setShown(key === shown ? undefined : key)}
                >
                  {key === shown ? <ChevronDown /> : <ChevronRight />}
                  {t`Question ${number}`}
                </button>
              </th>
              <td className="figure">{t`${answers.filter(isMarked).length} of ${answers.length}`}</td>
              {markers.map((marker) => (
                <Mean key={marker} book={book} answers={answers.filter((answer) => markerOf(answer) === marker)} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">{t`In brackets is how many answers each has marked. Choose a question to see who gave each mark.`}</p>
      {chosen && <Marks book={book} set={chosen} />}
    </section>
  );
}
