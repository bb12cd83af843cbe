import { useMemo } from "react";
import type { Gradebook, Sheet } from "../../../main/api/grade/requests";
import { areNamesHidden } from "../../state/grade/names";
import { useGrading } from "../../state/grade/store";

/** A page that was not read has no known place for its name, which so cannot be covered. */
const withReadPages = (sheet: Sheet): Sheet => (sheet.otherPages ? { ...sheet, otherPages: undefined } : sheet);

/** The gradebook for this marker. A pile is often scanned in the roster's order, so hidden names change the order too. */
export function useShownBook(book: Gradebook): Gradebook {
  const isHidden = useGrading(areNamesHidden);
  const marksAll = useGrading((state) => state.marksAll === true && state.view === "written");
  return useMemo(() => {
    const sheets = isHidden
      ? book.sheets.map(withReadPages).sort((a, b) => (a.alias ?? "").localeCompare(b.alias ?? "", "en"))
      : book.sheets;
    return isHidden || marksAll ? { ...book, sheets, assignments: marksAll ? undefined : book.assignments } : book;
  }, [book, isHidden, marksAll]);
}
