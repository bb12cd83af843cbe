// The window's copy of what the camera, the phone and the watched folder have brought to the open run.
import { create } from "zustand";
import type { CaptureState } from "../../../main/api/capture/requests";
import { t } from "../../../main/exam";
import { announce, attempt } from "../../state/app";
import { currentRun, type RunRef, useGrading } from "../../state/grade/store";
import { call } from "../../state/host";

const LOOK_EVERY_MS = 700;

export const useCapture = create<CaptureState>(() => ({ serial: 0, captures: [] }));

export const isPhoneOn = ({ phone }: CaptureState): boolean => phone !== undefined && phone.standing !== "expired";
const isListening = (state: CaptureState): boolean => isPhoneOn(state) || state.watch !== undefined;

/** Answers can overtake one another, and the teacher may have gone on to another run. */
export function noteState(ref: RunRef, state: CaptureState): void {
  if (useGrading.getState().ref === ref && state.serial > useCapture.getState().serial)
    useCapture.setState(state, true);
}

/** Follows the phone and the folder while either is on, until the function that it gives is called. */
export function followCapture(ref: RunRef): () => void {
  // A run that cannot be read is reported by the gradebook.
  const look = (): void =>
    void call("capture.state", ref).then(
      (state) => noteState(ref, state),
      () => undefined,
    );
  look();
  const timer = setInterval(() => isListening(useCapture.getState()) && look(), LOOK_EVERY_MS);
  return () => clearInterval(timer);
}

// The next pile must not go to a run that is no longer on screen.
useGrading.subscribe(({ ref }, { ref: left }) => {
  if (!left || ref === left) return;
  const state = useCapture.getState();
  if (isPhoneOn(state)) announce(t`The phone no longer sends photos, because you left its run.`);
  if (state.watch) announce(t`The folder is no longer watched, because you left its run.`);
  useCapture.setState(useCapture.getInitialState(), true);
  void attempt(() => call("capture.stop", left));
});

export async function setPhone(isOn: boolean): Promise<void> {
  const ref = currentRun();
  noteState(ref, await call("capture.phone", { ...ref, isOn }));
}

/** Without a folder, it stops. */
export async function setWatch(folder?: string): Promise<void> {
  const ref = currentRun();
  noteState(ref, await call("capture.watch", { ...ref, folder }));
}

export async function settleEarlierFiles(areWanted: boolean): Promise<void> {
  const ref = currentRun();
  noteState(ref, await call("capture.earlierFiles", { ...ref, areWanted }));
}
