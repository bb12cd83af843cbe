import * as z from "zod";
import type { Merged } from "../../run/copies/merge";
import { markerName } from "../../run/decisions/decision";
import { nothing, runRef } from "../refs";

export type { Merged };

const withFolder = runRef.extend({ folder: z.string().min(1).max(4096) });

export const markersRequests = {
  "markers.pickFolder": nothing,
  /** Makes a new folder in `folder`, which the marker opens as a project. */
  "markers.copy": withFolder.extend({ marker: markerName }),
  "markers.merge": withFolder,
};

export interface MarkersReplies {
  /** Null if the teacher cancels. */
  "markers.pickFolder": string | null;
  /** The folder that was made. */
  "markers.copy": string;
  "markers.merge": Merged;
}
