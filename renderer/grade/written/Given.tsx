import { type ReactNode, useEffect } from "react";
import type { Gradebook, Spot } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { Picture } from "../Picture";
import { prefetch, type Shot, shotOf } from "../pictures";
import { TypedAnswer } from "../TypedAnswer";
import type { Answer } from "../work";

const answerShot = (spot: Spot): Shot => shotOf(spot, 7, 3);

export function Given({
  book,
  answer: { sheet, response },
  upcoming,
}: {
  book: Gradebook;
  answer: Answer;
  upcoming: readonly Answer[];
}): ReactNode {
  const next = upcoming[0]?.response.spots;
  useEffect(() => prefetch(next?.map(answerShot) ?? []), [next]);
  return (
    <div className="grade-viewer" tabIndex={0} role="group" aria-label={t`The scan`}>
      {response.spots.map((spot, index) => (
        <Picture key={index} shot={answerShot(spot)} label={t`The written answer`} zoom={7} />
      ))}
      {sheet.spareSpots?.map((spot, index) => (
        <figure key={spot.page} className="spare-page">
          <figcaption>{t`Spare page ${index + 1}, where the answer may go on`}</figcaption>
          <Picture shot={answerShot(spot)} label={t`Spare page ${index + 1}`} zoom={7} />
        </figure>
      ))}
      {sheet.onScreen && (
        <div className="screen-sheet">
          <TypedAnswer book={book} response={response} />
        </div>
      )}
      {!response.spots.length && !sheet.onScreen && (
        <p>
          {sheet.isStock
            ? t`A blank sheet has no box for this answer. Mark it from the student’s paper.`
            : t`There is no scan of this answer. Mark it from the paper: copy ${sheet.copy}, question ${response.number}.`}
        </p>
      )}
    </div>
  );
}
