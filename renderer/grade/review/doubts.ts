import type { Doubt, MarkedRow, Sheet } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { spokenMarks } from "../Marks";

const DOUBTS: Readonly<Record<Doubt, string>> = {
  faint: t`A faint mark. It may be meant, erased or stray.`,
  crossed: t`A filled bubble that may be crossed out.`,
  several: t`Several marks, where one is asked for.`,
  beside: t`A mark beside the bubbles.`,
  hidden: t`A bubble is hidden, or out of its place.`,
  "black-and-white": t`This scan is in black and white, which can lose a pencil mark.`,
  "not-offered": t`A bubble is marked that this test does not have.`,
  surplus: t`This test has no such question. The sheet may be of another test, or its answers may have slipped by a row.`,
  "no-version": t`No version is marked, so it is not known which key counts.`,
  "other-version": t`The answers fit another version far better than the one that is marked.`,
};

export function doubtWords({ doubt, otherReading }: MarkedRow): string {
  if (otherReading !== undefined) return t`Another scan of this sheet has ${spokenMarks(otherReading)} here.`;
  return doubt ? DOUBTS[doubt] : t`Not confirmed yet.`;
}

export function identityWords({ identityDoubt, gridId }: Sheet): string {
  switch (identityDoubt?.reason) {
    case "unclear-id":
      return t`The ID is not clear. It reads ${gridId}.`;
    case "not-on-roster":
      return gridId ? t`The ID reads ${gridId}, which is not on the roster.` : t`This student is not on the roster.`;
    case "unused":
      return t`This named copy has no mark on it. The student may have been absent.`;
    case "blank":
      return t`No ID and no answer is marked on this sheet. It may be a spare that nobody used.`;
    case "no-answers":
      return t`The ID reads ${gridId}, but not one answer was read. Look at the sheet before it gets 0.`;
    case "odd-length":
      return t`The ID reads ${gridId}, which is not as long as the others. Compare it with the written one.`;
    case "id-reassigned":
      return t`This sheet’s ID was someone else’s on the earlier roster.`;
    case "two-sheets":
      return t`Another sheet is from the same student.`;
    default:
      return gridId ? t`The ID reads ${gridId}.` : t`No ID is marked.`;
  }
}
