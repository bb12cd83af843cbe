import { openGradebook, writeGradeFiles } from "../../grade/book";
import { mergeCopy } from "../../run/copies/merge";
import { summaryOf } from "./grade-summary";
import { counted, harmless, report } from "./report";

export async function merge(run: string, copy: string): Promise<void> {
  const { steps, pages, attempts, isChanged, diagnostics } = await mergeCopy(run, copy);
  report(diagnostics);
  const onScreen = attempts ? `, and ${counted(attempts, "attempt")} on screen` : "";
  console.log(
    isChanged
      ? `Merged ${counted(steps, "decision")} and ${counted(pages, "scanned page")}${onScreen}.`
      : "Nothing changed: the run already has everything in this copy.",
  );
  const book = await openGradebook(run);
  // Also when nothing changed, since the merge before may have been killed just here.
  if (book.sheets.length > 0) await writeGradeFiles(run, book);
  console.log(summaryOf(book).map(harmless).join("\n"));
}
