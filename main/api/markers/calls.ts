import { isAbsolute } from "node:path";
import { error, msg, Refusal } from "../../exam";
import type { OpenRuns } from "../grade/open-runs";
import type { Handlers } from "../handlers";
import type { Host } from "../host";
import type { MarkersReplies } from "./requests";

/** The teacher cannot know what a shorter path would be counted from. */
function wholePath(folder: string): string {
  if (isAbsolute(folder)) return folder;
  throw new Refusal(error("bad-folder", msg`"${folder}" is not the whole path of a folder.`, msg`Type all of it.`));
}

/** Copies of a run for markers who work apart. Both ways wait their turn, so that no decision is saved meanwhile. */
export function markersCalls(host: Host, runs: OpenRuns): Handlers<keyof MarkersReplies> {
  return {
    async "markers.pickFolder"() {
      if (!host.pick) throw new Refusal(error("no-dialog", msg`A browser cannot show the system's file dialog.`));
      return (await host.pick("copy", undefined)) ?? null;
    },

    "markers.copy": ({ folder, marker, ...ref }) =>
      runs.inTurn(async () =>
        runs.books.run("makeCopy", { run: await runs.folderOf(ref), place: wholePath(folder), marker }),
      ),

    "markers.merge": ({ folder, ...ref }) =>
      runs.inTurn(async () => {
        const run = await runs.folderOf(ref);
        return runs.changing(run, runs.books.run("mergeCopy", { run, copy: wholePath(folder) }));
      }),
  };
}
