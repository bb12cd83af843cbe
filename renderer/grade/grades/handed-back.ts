import type { ExportState } from "../../../main/api/grade/requests";

const FOR_STUDENTS: readonly ExportState["what"][] = ["marked", "papers", "slips"];

/** Whether anything was exported for the students, so that they may have seen their marks. */
export const wasHandedBack = (states: readonly ExportState[]): boolean =>
  states.some(({ what }) => FOR_STUDENTS.includes(what));
