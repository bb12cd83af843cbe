import { useState } from "react";
import { settled } from "../../state/grade/book";
import { currentRun } from "../../state/grade/store";
import { call } from "../../state/host";
import { wasHandedBack } from "../grades/handed-back";
import { useAnswer } from "../use-answer";

/** As it was when the view was opened. */
export function useHandedBack(): boolean {
  const [asked] = useState(() => {
    const run = currentRun();
    return settled().then(() => call("grade.exports", run));
  });
  const { value: states } = useAnswer(asked);
  return states !== undefined && wasHandedBack(states);
}
