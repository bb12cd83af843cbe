import { present } from "../../exam";
import type { WriteJob, Written } from "../format";
import { withoutDigitGrids } from "../shared/grids";
import { Losses } from "../shared/losses";
import { digest } from "../shared/names";

/** Gradescope wants every student's answers in the same places, so there is one copy, with a box for each answer. */
export async function write(job: WriteJob): Promise<Written> {
  const losses = new Losses("Gradescope");
  losses.loseOnly(await losses.withFixedValues(job), ["digitGrid", "digitBoxes", "pools"]);
  const variant = present((await job.variants(1, withoutDigitGrids))[0], "the first copy");
  const { exam, key } = job.printer.withAnswerBoxes(variant);
  // A key that is there already is kept, so one for another exam must not have the same name.
  const name = `key-${digest(JSON.stringify(variant.questions), 6)}.pdf`;
  return { content: exam, files: new Map([[name, key]]), diagnostics: losses.diagnostics };
}
