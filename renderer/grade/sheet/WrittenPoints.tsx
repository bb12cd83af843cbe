import { PenLine } from "lucide-react";
import type { ReactNode } from "react";
import type { Gradebook, Seen } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { close } from "../../state/grade/store";
import { IconButton } from "../../ui/Button";
import { CommitField } from "../CommitField";
import { pointsIn } from "../typed-points";
import { type Answer, rowName, sheetName, worthOf } from "../work";
import { ReasonField } from "../written/History";
import { saveMarks, useMarks, withPoints } from "../written/marks";
import { showOnly } from "../written/place";

/** A written answer's points among a sheet's other rows. */
export function WrittenPoints({
  book,
  isHandedBack,
  ...answer
}: Answer & { book: Gradebook; isHandedBack: boolean }): ReactNode {
  const { number, written, decided, history } = answer.response;
  const { latest, markingFor } = useMarks(book);
  const worth = worthOf(book, answer.response);
  const reason = history?.at(-1)?.reason;
  function give(points: number, seen: Seen): Promise<void> {
    const mark = { ...latest(answer), seen, reason: isHandedBack && decided ? "" : undefined };
    return saveMarks(book, [[answer, withPoints(book, answer, markingFor(answer), mark, points)]]);
  }
  function look(): void {
    close();
    showOnly(`${sheetName(answer.sheet)}: ${rowName(answer.response)}`, [answer]);
  }
  return (
    <div className="written-points">
      <CommitField
        label={t`Points for question ${number}`}
        isLabelHidden
        value={written && written.share * worth}
        read={(text) => pointsIn(text, worth)}
        onCommit={give}
      />
      <IconButton icon={PenLine} label={t`Mark answer ${number} with its rubric`} onPress={look} />
      {reason !== undefined && (
        <ReasonField
          reason={reason}
          onCommit={(typed) => void saveMarks(book, [[answer, { ...latest(answer), reason: typed }]])}
        />
      )}
    </div>
  );
}
