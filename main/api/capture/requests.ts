import * as z from "zod";
import type { Diagnostic } from "../../exam";
import type { Address } from "../../online/classroom/wire";
import { type Capture, LARGEST_PICTURE, type PictureOutcome, settling } from "../../online/phone/wire";
import { nothing, runRef } from "../refs";

export type { Capture, PictureOutcome, Settling } from "../../online/phone/wire";

/** The calls that bring sheets into a run as they come: from a camera, a phone or a watched folder. */
export const captureRequests = {
  /** The desktop grants the camera only between opening and closing. Opening also gets the reader ready. */
  "capture.camera": runRef.extend({ isOpen: z.boolean() }),
  /**
   * Takes the sheets in a camera's frame. `isSameScene`: no paper can have been changed since the frame before.
   * `isForced`: the teacher wants it even if much of it is unclear.
   */
  "capture.frame": runRef.extend({
    bytes: z.instanceof(Uint8Array).refine(({ length }) => length <= LARGEST_PICTURE),
    isSameScene: z.boolean().optional(),
    isForced: z.boolean().optional(),
  }),
  "capture.settle": runRef.extend(settling.shape),
  "capture.state": runRef,
  /** Each start gives a new address. */
  "capture.phone": runRef.extend({ isOn: z.boolean() }),
  /** Shows the system's dialog, which only the desktop has. */
  "capture.pickFolder": nothing,
  /** Without `folder`, it stops. */
  "capture.watch": runRef.extend({ folder: z.string().min(1).optional() }),
  /** Adds the files that were in the watched folder before, or passes over them. */
  "capture.earlierFiles": runRef.extend({ areWanted: z.boolean() }),
  /** Stops the phone and the folder. */
  "capture.stop": runRef,
};

export interface ListedCapture extends Capture {
  /** The key of its sheet, or of the one that it repeats. */
  readonly sheet?: string;
}

export interface WatchState {
  readonly folder: string;
  /** False while the folder cannot be read, and `problems` then says why. */
  readonly isReachable: boolean;
  /** How many files were there before, of which the teacher has said nothing. */
  readonly earlier: number;
  /** The names of the files that are being written or read. */
  readonly waiting: readonly string[];
  readonly pages: number;
  readonly problems: readonly Diagnostic[];
}

export interface CaptureState {
  /** Higher in a later state. */
  readonly serial: number;
  /** The latest first. */
  readonly captures: readonly ListedCapture[];
  readonly phone?: {
    readonly addresses: readonly Address[];
    readonly standing: "waiting" | "opened" | "expired";
    /** Why the last photo could not be saved. */
    readonly problems: readonly Diagnostic[];
  };
  readonly watch?: WatchState;
}

export interface CaptureReplies {
  "capture.camera": null;
  /** `isUnchanged`: its sheets were all in the frame before. */
  "capture.frame": PictureOutcome & { readonly isUnchanged: boolean; readonly state: CaptureState };
  "capture.settle": CaptureState;
  "capture.state": CaptureState;
  "capture.phone": CaptureState;
  "capture.pickFolder": string | null;
  "capture.watch": CaptureState;
  "capture.earlierFiles": CaptureState;
  "capture.stop": null;
}
