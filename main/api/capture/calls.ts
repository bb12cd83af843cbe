import { type Diagnostic, error, msg, Refusal, t } from "../../exam";
import type { PhoneLink } from "../../online/phone/server";
import { diagnosticsOf } from "../../system/failure";
import { takingTurns } from "../../system/turns";
import type { OpenRuns, RunRef } from "../grade/open-runs";
import type { Handlers } from "../handlers";
import type { Host } from "../host";
import { startGrader } from "../workers";
import { Captures } from "./captures";
import type { CaptureReplies, CaptureState, PictureOutcome } from "./requests";
import { WatchedFolder } from "./watched-folder";

/** Where one run's sheets come from. */
class Sources {
  readonly captures: Captures;
  watch?: WatchedFolder;
  private phone?: PhoneLink;
  private phoneProblems: readonly Diagnostic[] = [];
  private readonly inTurn = takingTurns();

  constructor(
    private readonly runs: OpenRuns,
    private readonly folder: string,
  ) {
    this.captures = new Captures(runs, folder);
  }

  get state(): CaptureState {
    const { phone, phoneProblems: problems } = this;
    return {
      serial: performance.now(),
      captures: this.captures.list,
      phone: phone && { addresses: phone.addresses, standing: phone.standing(), problems },
      watch: this.watch?.state,
    };
  }

  /** A failure here is met again, and reported, with the first picture. */
  expectPictures(): void {
    void this.runs.books.run("expectPictures", this.folder).catch(() => undefined);
  }

  setPhone(isOn: boolean): Promise<void> {
    return this.inTurn(async () => {
      this.phone?.stop();
      this.phone = undefined;
      this.phoneProblems = [];
      if (!isOn) return;
      const { servePhone } = await import("../../online/phone/server");
      this.phone = await servePhone({
        take: (bytes) => this.takePhoto(bytes),
        settle: (choice) => this.captures.settle(choice),
      });
      this.expectPictures();
    });
  }

  setWatch(watched: string | undefined): Promise<void> {
    const { runs, folder } = this;
    return this.inTurn(async () => {
      await this.watch?.stop();
      this.watch = undefined;
      if (watched === undefined) return;
      this.watch = await WatchedFolder.start(watched, {
        folder,
        isFinished: (path) => runs.pages.run("isFinished", path),
        add(paths, signal) {
          const worker = startGrader();
          return runs.changing(folder, worker.run("add", { folder, paths }, { signal })).finally(() => worker.stop());
        },
      });
    });
  }

  async stop(): Promise<void> {
    await Promise.all([this.setPhone(false), this.setWatch(undefined)]);
  }

  private async takePhoto(bytes: Uint8Array): Promise<PictureOutcome> {
    try {
      const { captures, advice } = await this.captures.take(bytes, { source: "phone" });
      this.phoneProblems = [];
      const nothing = t`No answer sheet was found. Fill the photo with the whole sheet, and hold still.`;
      return { captures, advice: advice ?? (captures.length ? undefined : nothing) };
    } catch (cause) {
      this.phoneProblems = diagnosticsOf(cause);
      throw cause;
    }
  }
}

export function captureCalls(
  host: Host,
  runs: OpenRuns,
): { handlers: Handlers<keyof CaptureReplies>; close(): Promise<unknown> } {
  /** By the run's name and not its folder, so that they can be stopped when the run has gone. */
  const all = new Map<string, Sources>();
  const keyOf = ({ project, run }: RunRef): string => JSON.stringify([project, run]);

  async function sourcesOf(ref: RunRef): Promise<Sources> {
    const folder = await runs.folderOf(ref);
    const sources = all.get(keyOf(ref)) ?? new Sources(runs, folder);
    all.set(keyOf(ref), sources);
    return sources;
  }
  async function stateAfter(ref: RunRef, change: (sources: Sources) => unknown): Promise<CaptureState> {
    const sources = await sourcesOf(ref);
    await change(sources);
    return sources.state;
  }

  const handlers: Handlers<keyof CaptureReplies> = {
    async "capture.camera"({ isOpen, ...ref }) {
      host.allowCamera?.(isOpen);
      if (isOpen) (await sourcesOf(ref)).expectPictures();
      return null;
    },

    async "capture.frame"({ bytes, isSameScene, isForced, ...ref }) {
      const sources = await sourcesOf(ref);
      const outcome = await sources.captures.take(bytes, { source: "camera", isSameScene, isForced });
      return { ...outcome, state: sources.state };
    },

    "capture.settle": ({ id, choice, ...ref }) => stateAfter(ref, ({ captures }) => captures.settle({ id, choice })),
    "capture.state": async (ref) => (await sourcesOf(ref)).state,
    "capture.phone": ({ isOn, ...ref }) => stateAfter(ref, (sources) => sources.setPhone(isOn)),
    "capture.watch": ({ folder, ...ref }) => stateAfter(ref, (sources) => sources.setWatch(folder)),
    "capture.earlierFiles": ({ areWanted, ...ref }) => stateAfter(ref, ({ watch }) => watch?.settleEarlier(areWanted)),

    async "capture.pickFolder"() {
      if (!host.pick) throw new Refusal(error("no-dialog", msg`A browser cannot show the system's file dialog.`));
      return (await host.pick("scans", undefined)) ?? null;
    },

    async "capture.stop"(ref) {
      const sources = all.get(keyOf(ref));
      all.delete(keyOf(ref));
      await sources?.stop();
      return null;
    },
  };
  return { handlers, close: () => Promise.allSettled([...all.values()].map((sources) => sources.stop())) };
}
