import { allOf, allGaps, allQuestions, boxesOf, msg, placeOf, type Variant, warning } from "../../../exam";
import type { WriteJob } from "../../format";
import { hasDigitGrid, withoutDigitGrids } from "../grids";
import type { Needs } from "./needs";

/** The copies as TeX can set them. What it cannot is reported. */
export function texVariants(job: WriteJob, needs: Needs, count: number): Promise<Variant[]> {
  const { columns, named, large, readable, wide, fitPages } = job.settings;
  const lost = [
    columns > 1 && msg`two columns`,
    named && msg`the roster's names`,
    large.length > 0 && msg`large print`,
    Boolean(readable?.length) && msg`the typeface for weak readers`,
    Boolean(wide?.length) && msg`wide spacing for some students`,
    fitPages !== undefined && msg`fitting to a number of pages`,
    (job.settings.idBoxes === true || allQuestions(job.exam).flatMap(allGaps).some(boxesOf)) &&
      msg`boxes for handwritten digits`,
  ].flatMap((each) => each || []);
  if (lost.length)
    needs.lose(
      msg`The LaTeX source is written without ${lost.reduce((all, next) => allOf([all, next]))}.`,
      msg`Print from Quizpress to have that.`,
    );
  for (const question of allQuestions(job.exam).filter(hasDigitGrid))
    needs.diagnostics.push(
      warning(
        "not-carried",
        msg`The digit grid becomes a space to write the number in.`,
        msg`Mark it by hand.`,
        placeOf(question),
      ),
    );
  return job.variants(count, withoutDigitGrids);
}
