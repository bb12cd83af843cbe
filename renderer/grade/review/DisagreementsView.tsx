import type { ReactNode } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { open } from "../../state/grade/store";
import { TextLine } from "../../text/RichText";
import { Button } from "../../ui/Button";
import { AllDone } from "../NextStep";
import { Picture } from "../Picture";
import { shotOf } from "../pictures";
import { questionOf, sheetName } from "../work";
import { Sides } from "./Disputes";

/** What markers who worked apart have decided differently, side by side. */
export function DisagreementsView({ book }: { book: Gradebook }): ReactNode {
  if (!book.disagreements.length)
    return (
      <div className="grade-stage">
        <AllDone book={book}>{t`The markers agree on everything.`}</AllDone>
      </div>
    );
  return (
    <div className="scroller">
      <div className="grade-column">
        <p className="muted">{t`These were decided differently by markers who had not seen each other's work. The later one counts until you choose.`}</p>
        {book.disagreements.map(({ subject, sheet: key, field, question, sides }) => {
          const sheet = book.sheets.find((other) => other.key === key);
          const response = sheet?.responses.find((row) => row.field === field);
          const asked = response ?? book.questions.find(({ id }) => id === question);
          const title = sheet ? `${sheetName(sheet)}: ${subject}` : subject;
          return (
            <section key={JSON.stringify(sides[0]?.choice)} aria-label={title}>
              <div className="list-head">
                <h2>{title}</h2>
                <span className="push" />
                {sheet && (
                  <Button
                    look="quiet"
                    onPress={() => open({ kind: "sheet", sheet: sheet.key })}
                  >{t`Open the sheet`}</Button>
                )}
              </div>
              {asked && (
                <p className="disputed-question muted clip">
                  <TextLine text={questionOf(book, asked).text} />
                </p>
              )}
              {response?.spots.map((spot, index) => (
                <Picture key={index} shot={shotOf(spot)} label={t`The answer`} zoom={3.5} />
              ))}
              <Sides sides={sides} />
            </section>
          );
        })}
      </div>
    </div>
  );
}
