import { useEffect, useState } from "react";
import { type Diagnostic, error, msg, t } from "../../../main/exam";
import { currentRun } from "../../state/grade/store";
import { call } from "../../state/host";
import { problemsOf } from "../../ui/problems";
import type { Options } from "../../ui/Select";

/** More pixels than these would be slower to read, and read no better. */
const WANTED = { width: { ideal: 2560 }, height: { ideal: 1440 } };

interface Camera {
  readonly stream?: MediaStream;
  readonly problems: readonly Diagnostic[];
  /** All that are connected, and which of them this is. */
  readonly choices: Options<string>;
  readonly id?: string;
}

function whyNot(thrown: unknown): readonly Diagnostic[] {
  if (!(thrown instanceof DOMException)) return problemsOf(thrown);
  if (thrown.name === "NotAllowedError") {
    const hint = msg`Allow it in your computer's privacy settings or, in a browser, beside the address. Then try again.`;
    return [error("camera-denied", msg`Quizpress is not allowed to use the camera.`, hint)];
  }
  if (thrown.name === "NotFoundError")
    return [error("no-camera", msg`No camera was found.`, msg`Plug one in, or use your phone instead.`)];
  const hint = msg`Close any other program that uses it, such as a video call. Then try again.`;
  return [error("camera-busy", msg`The camera could not be started.`, hint)];
}

async function connectedCameras(): Promise<Options<string>> {
  const cameras = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === "videoinput");
  return cameras.flatMap(({ deviceId, label }, at) => {
    const isAmbiguous = cameras.some((other, place) => place !== at && other.label === label);
    return deviceId ? [[deviceId, !label ? t`Camera ${at + 1}` : isAmbiguous ? `${label} (${at + 1})` : label]] : [];
  });
}

/** The camera that was chosen may not be plugged in today. */
function streamFrom(wanted: string | undefined): Promise<MediaStream> {
  const anyCamera = (): Promise<MediaStream> => navigator.mediaDevices.getUserMedia({ video: WANTED });
  if (!wanted) return anyCamera();
  return navigator.mediaDevices
    .getUserMedia({ video: { ...WANTED, deviceId: { exact: wanted } } })
    .catch((thrown: Error) =>
      /^(Overconstrained|NotFound)Error$/.test(thrown.name) ? anyCamera() : Promise.reject(thrown),
    );
}

const release = (stream?: MediaStream): void => stream?.getTracks().forEach((track) => track.stop());

/** Runs a camera for as long as the component is shown. */
export function useCamera(wanted: string | undefined): Camera & { tryAgain(): void } {
  const [camera, setCamera] = useState<Omit<Camera, "choices">>({ problems: [] });
  const [choices, setChoices] = useState<Options<string>>([]);
  const [tries, setTries] = useState(0);

  useEffect(() => {
    const ref = currentRun();
    let isShown = true;
    let hasFailed = false;
    let stream: MediaStream | undefined;
    const list = (): void => void connectedCameras().then(setChoices, () => undefined);
    function fail(problems: readonly Diagnostic[]): void {
      hasFailed = true;
      if (isShown) setCamera({ problems });
    }
    async function start(): Promise<void> {
      await call("capture.camera", { ...ref, isOpen: true });
      if (isShown) stream = await streamFrom(wanted);
      if (!isShown) return release(stream);
      const [track] = stream?.getVideoTracks() ?? [];
      const hint = msg`Plug it in again, or choose another. The sheets so far are kept.`;
      track?.addEventListener("ended", () => fail([error("camera-gone", msg`The camera was disconnected.`, hint)]));
      setCamera({ stream, id: track?.getSettings().deviceId, problems: [] });
    }
    const onDeviceChange = (): void => (hasFailed ? setTries((count) => count + 1) : list());
    setCamera({ problems: [] });
    void start()
      .catch((thrown: unknown) => fail(whyNot(thrown)))
      .then(list);
    navigator.mediaDevices.addEventListener("devicechange", onDeviceChange);
    return () => {
      isShown = false;
      navigator.mediaDevices.removeEventListener("devicechange", onDeviceChange);
      release(stream);
    };
  }, [wanted, tries]);
  useEffect(() => {
    const ref = currentRun();
    return () => void call("capture.camera", { ...ref, isOpen: false }).catch(() => undefined);
  }, []);

  return { ...camera, choices, tryAgain: () => setTries((count) => count + 1) };
}
