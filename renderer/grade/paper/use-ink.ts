import { useState } from "react";
import type { Decision, PlacedInk, Sheet } from "../../../main/api/grade/requests";
import { attempt } from "../../state/app";
import { decideOrRefuse } from "../../state/grade/book";

export interface SheetInk {
  readonly all: readonly PlacedInk[];
  /** Adds it, or replaces the one with its id. */
  readonly draw: (ink: PlacedInk, onFailure?: () => void) => void;
  readonly erase: (id: string) => void;
}

interface Change {
  readonly sheet: string;
  readonly id: string;
  readonly ink?: PlacedInk;
}

/** A sheet's ink, with the changes that the host has not confirmed yet. */
export function useInk({ key: sheet, ink: stored = [] }: Sheet): SheetInk {
  const [sent, setSent] = useState<readonly Change[]>([]);
  function send(change: Change, decision: Decision, onFailure?: () => void): void {
    setSent((now) => [...now, change]);
    void attempt(() =>
      decideOrRefuse(decision).catch((thrown: unknown) => {
        onFailure?.();
        throw thrown;
      }),
    ).then(() => setSent((now) => now.filter((other) => other !== change)));
  }
  const byId = new Map<string, PlacedInk | undefined>(stored.map((ink) => [ink.id, ink]));
  for (const change of sent) if (change.sheet === sheet) byId.set(change.id, change.ink);
  return {
    all: [...byId.values()].flatMap((ink) => ink ?? []),
    draw(placed, onFailure) {
      const { id, page, ...ink } = placed;
      send({ sheet, id, ink: placed }, { kind: "ink", sheet, scan: page, id, ink }, onFailure);
    },
    erase: (id) => send({ sheet, id }, { kind: "erase", sheet, id }),
  };
}
