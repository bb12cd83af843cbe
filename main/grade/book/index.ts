export { type Decision } from "../../run/decisions/decision";
export { setRoster } from "./new-roster";
export { recordSitting } from "../../run/sittings";
export {
  decide,
  decideHavingSeen,
  frozenRunOf,
  openGradebook,
  readState,
  redoDecision,
  rosterOf,
  seenNow,
  undoDecision,
} from "./store";
export { candidateKey } from "./students";
export { gradeTable, responseTable, writeGradeFiles } from "./tables";
export type * from "./view";
