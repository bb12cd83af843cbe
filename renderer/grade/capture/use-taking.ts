import { type RefObject, useEffect, useRef, useState } from "react";
import { type Diagnostic, t } from "../../../main/exam";
import { currentRun } from "../../state/grade/store";
import { call } from "../../state/host";
import { problemsOf } from "../../ui/problems";
import { Frames } from "./frames";
import { Steadiness } from "./steadiness";
import { noteState } from "./store";

const SAMPLE_EVERY_MS = 65;
/** A hint that is gone sooner cannot be read. */
const HINT_STAYS_MS = 1500;

const INVITATION = t`Hold a sheet still, so that it fills the picture.`;

interface Taking {
  readonly hint: string;
  readonly problems: readonly Diagnostic[];
  /** Takes the next frame, steady and clear or not. */
  takeNow(): void;
}

/** Plays the stream, and offers the run each new picture that has come to rest. */
export function useTaking(video: RefObject<HTMLVideoElement | null>, stream: MediaStream | undefined): Taking {
  const [hint, setHint] = useState(INVITATION);
  const [problems, setProblems] = useState<readonly Diagnostic[]>([]);
  const isAsked = useRef(false);

  useEffect(() => {
    const player = video.current;
    if (!player || !stream) return;
    const ref = currentRun();
    const frames = new Frames(player);
    const steadiness = new Steadiness();
    let isReading = false;
    let hinted = 0;

    async function read(): Promise<void> {
      const isForced = isAsked.current;
      isAsked.current = false;
      const frame = { ...ref, isForced, isSameScene: steadiness.markRead(), bytes: frames.jpeg() };
      const { state, captures, advice, isUnchanged } = await call("capture.frame", frame);
      noteState(ref, state);
      const hasSheet = captures.length > 0 || isUnchanged;
      steadiness.wantsAnotherTry = advice !== undefined;
      if (hasSheet) setProblems([]);
      const nothing = isForced ? t`No sheet was found. Move closer, and show all of it.` : INVITATION;
      setHint(advice ?? (hasSheet ? t`Show the next sheet.` : nothing));
      hinted = performance.now();
    }
    function look(): void {
      const sample = frames.sample();
      const standing = sample && steadiness.see(sample);
      if (!sample || isReading) return;
      if (standing === "due" || isAsked.current) {
        isReading = true;
        void read()
          .catch((thrown: unknown) => setProblems(problemsOf(thrown)))
          .finally(() => (isReading = false));
      } else if (standing === "moving" && sample.time - hinted > HINT_STAYS_MS) setHint(INVITATION);
    }

    player.srcObject = stream;
    const timer = setInterval(look, SAMPLE_EVERY_MS);
    return () => {
      clearInterval(timer);
      player.srcObject = null;
    };
  }, [video, stream]);

  return { hint, problems, takeNow: () => void (isAsked.current = true) };
}
