// How the window and the phone's page both speak of a sheet that was shown to a camera.
import type { Capture, Settling } from "../../main/api/capture/requests";
import { t } from "../../main/exam/message";

export function titleOf({ verdict, name }: Capture): string {
  switch (verdict) {
    case "taken":
      return name;
    case "doubtful":
      return t`To check: ${name}`;
    case "repeat":
      return t`Already taken: ${name}`;
    case "unsure":
      return t`Already taken? ${name}`;
  }
}

export function scoreOf({ score }: Capture): string {
  if (!score) return "";
  return score.isPartial ? t`${score.points} / ${score.max} so far` : t`${score.points} / ${score.max}`;
}

export function choicesFor({ verdict }: Capture): (readonly [Settling["choice"], string])[] {
  const both = [
    ["another", t`It is another student’s`],
    ["replace", t`Use this picture instead`],
  ] as const;
  return verdict === "unsure" ? [...both, ["drop", t`Leave it out`]] : verdict === "repeat" ? [...both] : [];
}
