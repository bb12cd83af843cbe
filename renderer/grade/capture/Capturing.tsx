import "./capture.css";
import { type ReactNode, useEffect } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { useGrading } from "../../state/grade/store";
import { CameraDialog } from "./CameraDialog";
import { PhoneDialog } from "./PhoneDialog";
import { followCapture } from "./store";
import { WatchDialog } from "./WatchDialog";

/** Follows the phone and the watched folder in every view, and shows whichever of the three screens is open. */
export function Capturing({ book }: { book: Gradebook }): ReactNode {
  const ref = useGrading((state) => state.ref);
  const kind = useGrading((state) => state.opened?.kind);
  useEffect(() => ref && followCapture(ref), [ref]);
  if (kind === "camera") return <CameraDialog book={book} />;
  if (kind === "phone") return <PhoneDialog book={book} />;
  return kind === "watch" && <WatchDialog />;
}
