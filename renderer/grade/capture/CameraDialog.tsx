import { CameraOff } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { close } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Checkbox } from "../../ui/Checkbox";
import { Dialog } from "../../ui/Dialog";
import { Empty, Problems } from "../../ui/Notice";
import { Select } from "../../ui/Select";
import { CaptureList } from "./CaptureList";
import { usePreferences } from "./preferences";
import { useCamera } from "./use-camera";
import { useTaking } from "./use-taking";

export function CameraDialog({ book }: { book: Gradebook }): ReactNode {
  const { camera: wanted, isMirrored } = usePreferences();
  const { stream, choices, id, problems: failures, tryAgain } = useCamera(wanted);
  const video = useRef<HTMLVideoElement>(null);
  const { hint, problems, takeNow } = useTaking(video, stream);
  const [failure] = failures;
  return (
    <Dialog title={t`Grade with a camera`} keepsOpen onClose={close}>
      <div className="grade-dialog">
        <div className="camera">
          <div className="camera-stage">
            <video
              ref={video}
              autoPlay
              muted
              playsInline
              hidden={!stream}
              data-mirrored={isMirrored || undefined}
              aria-label={t`What the camera sees`}
            />
            {failure ? (
              <Empty icon={CameraOff}>
                <p role="alert">
                  <strong>{failure.message}</strong> {failure.hint}
                </p>
                <Button onPress={tryAgain}>{t`Try again`}</Button>
              </Empty>
            ) : (
              <p className="camera-hint" role="status">
                {stream ? hint : t`Starting the camera…`}
              </p>
            )}
          </div>
          <Problems problems={problems} />
          <div className="actions camera-controls">
            {choices.length > 0 && (
              <Select
                label={t`Camera`}
                value={id ?? ""}
                options={id === undefined ? [["", t`Choose a camera`], ...choices] : choices}
                onChange={(camera) => (camera === wanted ? tryAgain() : usePreferences.setState({ camera }))}
              />
            )}
            <Checkbox
              label={t`Show as a mirror`}
              checked={isMirrored}
              onChange={(isMirrored) => usePreferences.setState({ isMirrored })}
            />
            <span className="push" />
            <Button isDisabled={!stream} onPress={takeNow}>{t`Take it now`}</Button>
          </div>
        </div>
        <CaptureList book={book}>
          <Button look="primary" onPress={close}>{t`Done`}</Button>
        </CaptureList>
      </div>
    </Dialog>
  );
}
