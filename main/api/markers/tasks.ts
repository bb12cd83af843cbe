import { makeCopy } from "../../run/copies/make";
import { mergeCopy, type Merged } from "../../run/copies/merge";

export const markersTasks = {
  makeCopy: ({ run, place, marker }: { run: string; place: string; marker: string }): Promise<string> =>
    makeCopy(run, place, marker),

  mergeCopy: ({ run, copy }: { run: string; copy: string }): Promise<Merged> => mergeCopy(run, copy),
};
