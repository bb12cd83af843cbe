import { reprintCopy } from "../../run/reprint";
import { writeNewFile } from "./new-file";

export async function reprint(run: string, { copy, output }: { copy: number; output: string }): Promise<void> {
  await writeNewFile(output, await reprintCopy(run, copy));
  console.log(`Copy ${copy} is in ${output}`);
}
