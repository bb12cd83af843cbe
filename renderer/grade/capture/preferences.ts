import { create } from "zustand";
import { persist } from "zustand/middleware";

interface Preferences {
  readonly camera?: string;
  readonly hidesScores: boolean;
  readonly hasSound: boolean;
  readonly isMirrored: boolean;
  /** The one that was last watched. */
  readonly folder: string;
}

/** They belong to this computer's camera and screen, so the page keeps them. */
export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ hidesScores: false, hasSound: true, isMirrored: false, folder: "" }), {
    name: "quizpress-capture",
    version: 1,
  }),
);
