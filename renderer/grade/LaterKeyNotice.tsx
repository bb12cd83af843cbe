import { type ReactNode, useEffect, useState } from "react";
import type { Gradebook, LaterKey } from "../../main/api/grade/requests";
import { t } from "../../main/exam";
import { saveNow } from "../state/document/saving";
import { decide } from "../state/grade/book";
import { currentRun } from "../state/grade/store";
import { call } from "../state/host";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";

/** Stands above every view, since grades by a key that the teacher has corrected since would look right. */
export function LaterKeyNotice({ book, exam }: { book: Gradebook; exam: string }): ReactNode {
  const [later, setLater] = useState<LaterKey | null>(null);
  const { laterKeys, isKeyOnly } = book;
  const corrections = JSON.stringify(book.questions.map(({ isKeyChanged, parts }) => isKeyChanged && parts));
  useEffect(() => {
    let isWanted = isKeyOnly === true;
    const run = currentRun();
    // A test that cannot be saved or read says so itself.
    if (isWanted)
      void saveNow()
        .then(() => call("grade.laterKey", { ...run, exam }))
        .catch(() => null)
        .then((found) => isWanted && setLater(found));
    return () => void (isWanted = false);
  }, [exam, isKeyOnly, laterKeys, corrections]);
  if (!later) return null;
  const { changes, use, keep } = later;
  return (
    <Notice
      tone="warning"
      message={t`The test’s key has changed, and these grades are still by the old one.`}
      hint={changes}
    >
      {use && <Button look="primary" onPress={() => void decide(use)}>{t`Grade by the new key`}</Button>}
      <Button onPress={() => void decide(keep)}>{t`Keep the old key`}</Button>
    </Notice>
  );
}
