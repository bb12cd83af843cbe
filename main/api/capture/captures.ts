import { randomUUID } from "node:crypto";
import { error, msg, Refusal, sum } from "../../exam";
import type { SheetReading } from "../../run/scans/reading";
import { takingTurns } from "../../system/turns";
import type { OpenRuns } from "../grade/open-runs";
import type { Capture, ListedCapture, PictureOutcome, Settling } from "./requests";
import type { Picture, SeenSheet } from "./tasks";

const MOST_LISTED = 200;
const MOST_HELD_BYTES = 200 * 2 ** 20;

interface Entry {
  readonly capture: ListedCapture;
  /** Set while the teacher can still say what it is. One that is surely a repeat is kept in memory only. */
  held?: { readonly picture: Picture; readonly page: SeenSheet };
}

interface Occasion {
  readonly source: "camera" | "phone";
  readonly isSameScene?: boolean;
  readonly isForced?: boolean;
}

/** Such as "camera 2026-03-09 10.42.07", by the clock on the wall. */
function nameFor(source: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return `${source} ${local.slice(0, 10)} ${local.slice(11, 19).replaceAll(":", ".")}`;
}

const withoutKey = ({ sheet, ...capture }: ListedCapture): Capture => capture;

/** The sheets that a camera and a phone have shown to one run. */
export class Captures {
  /** Two pictures of one sheet must not both find it new. */
  private readonly inTurn = takingTurns();
  private entries: Entry[] = [];
  private inView: readonly SheetReading[] = [];

  constructor(
    private readonly runs: OpenRuns,
    private readonly folder: string,
  ) {}

  /** The latest first. */
  get list(): ListedCapture[] {
    return this.entries.map(({ capture }) => capture);
  }

  take(bytes: Uint8Array, occasion: Occasion): Promise<PictureOutcome & { isUnchanged: boolean }> {
    const { source, isSameScene, isForced } = occasion;
    const { runs, folder } = this;
    return this.inTurn(async () => {
      const picture = { name: nameFor(source), bytes };
      if (source === "camera" && !isSameScene) this.inView = [];
      const known = source === "camera" && !isForced ? this.inView : [];
      const taking = runs.books.run("takePicture", { folder, picture, inView: known, isForced });
      const { sheets, inView, advice } = await taking;
      if (source === "camera") this.inView = inView;
      if (sheets.some(({ held }) => !held || held.storedAs)) await runs.changing(folder, taking);
      const entries = sheets.map(({ told, held }) => ({
        capture: { ...told, id: randomUUID() },
        held: held && { picture, page: held },
      }));
      this.add(entries);
      const isUnchanged = sheets.length === 0 && inView.length > 0;
      return { captures: entries.map(({ capture }) => withoutKey(capture)), advice, isUnchanged };
    });
  }

  settle({ id, choice }: Settling): Promise<PictureOutcome> {
    const { runs, folder } = this;
    return this.inTurn(async () => {
      const entry = this.entries.find(({ capture }) => capture.id === id);
      const added: Entry[] = [];
      if (choice !== "drop") {
        if (!entry?.held)
          throw new Refusal(error("picture-gone", msg`That picture is no longer kept.`, msg`Show the sheet again.`));
        const { picture, page } = entry.held;
        const sheet = choice === "replace" ? entry.capture.sheet : undefined;
        const told = await runs.changing(folder, runs.books.run("takeAnyway", { folder, picture, held: page, sheet }));
        added.push({ capture: { ...told, id: randomUUID() } });
      } else if (entry?.held?.page.storedAs)
        await runs.changing(folder, runs.books.run("dropPicture", { folder, page: entry.held.page.storedAs }));
      this.entries = this.entries.filter((other) => other !== entry);
      this.add(added);
      return { captures: added.map(({ capture }) => withoutKey(capture)) };
    });
  }

  /** A sheet has one line for what counts and one for its latest repeat. A question stays until it is answered. */
  private add(added: readonly Entry[]): void {
    const isOutdated = ({ capture: old }: Entry): boolean =>
      old.sheet !== undefined &&
      old.verdict !== "unsure" &&
      added.some(({ capture, held }) => capture.sheet === old.sheet && (!held || old.verdict === "repeat"));
    this.entries = [...added, ...this.entries.filter((entry) => !isOutdated(entry))].slice(0, MOST_LISTED);
    const heldBytes = (): number => sum(this.entries.map(({ held }) => held?.picture.bytes.length ?? 0));
    for (const entry of [...this.entries].reverse()) {
      if (heldBytes() <= MOST_HELD_BYTES) break;
      entry.held = undefined;
    }
  }
}
