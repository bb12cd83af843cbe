import { useMemo } from "react";
import type { PrintChoices, PrintOptions } from "../../../main/api/calls";
import type { RosterView } from "../../../main/api/print/requests";
import { byNeed, type Diagnostic, hasErrors, indices, type Need, type PAPER_SETTINGS } from "../../../main/exam";
import { useApp } from "../app";
import { useExam } from "../document/store";
import { choicesInForce, useChoices, writtenIn } from "./choices";
import { keysOf, useRoster } from "./roster";
import { useShuffle } from "./shuffle";

const CLASS_SIZE = 30;
const SPARES = 2;

/** With `copies` the run is of versions, and without, of the roster's students. */
export type Settings = Required<Omit<PrintOptions, Open>> & Pick<PrintOptions, Open>;
type Open = "copies" | "idDigits" | (typeof PAPER_SETTINGS)[number];

export interface PrintPlan {
  /** The same object for as long as no value changes. */
  readonly options: Settings;
  /** Whether named copies are wanted, even if there is no roster yet. */
  readonly named: boolean;
  /** Whose names the first copies bear. */
  readonly students?: RosterView["students"];
  readonly copies: number;
  /** The roster's. */
  readonly problems: readonly Diagnostic[];
  readonly ready: boolean;
}

function studentsWith(
  need: Need,
  students: RosterView["students"],
  chosen: PrintChoices,
  written: PrintChoices,
): string[] {
  const enrolled = new Set(keysOf(students));
  return chosen[need]?.filter((key) => enrolled.has(key)) ?? written[need] ?? [];
}

function versionsWith(need: Need, copies: number, chosen: PrintChoices, written: PrintChoices): string[] {
  if (need !== "largePrint" || chosen.largeVersions === undefined) return written.roster ? [] : (written[need] ?? []);
  return indices(Math.min(chosen.largeVersions, copies)).map((index) => String(copies - index));
}

/** What will be printed: the teacher's choice, else the file's, else the default. */
export function usePrintPlan(): PrintPlan {
  const exam = useExam();
  const chosen = choicesInForce(useChoices(), exam);
  const seed = useShuffle((state) => state.seed);
  const paper = useApp((state) => state.start?.paper ?? "a4");
  const view = useRoster((state) => state.view);

  const written = writtenIn(exam);
  const wanted = { ...written, ...chosen };
  const named = wanted.named ?? !!wanted.roster;
  const students = named && view?.students.length ? view.students : undefined;
  // A file that names its roster prints the same here as on the command line.
  const spares = wanted.spares ?? (written.roster ? 0 : SPARES);
  const copies = students ? students.length + spares : (wanted.copies ?? CLASS_SIZE);
  const settings: Settings = {
    copies: students ? undefined : copies,
    roster: view?.students.length ? (wanted.roster ?? "") : "",
    spares,
    ...byNeed((need) =>
      students ? studentsWith(need, students, chosen, written) : versionsWith(need, copies, chosen, written),
    ),
    fitPages: wanted.fitPages,
    sparePages: wanted.sparePages,
    seed: exam?.seed ?? seed,
    shuffle: wanted.shuffle ?? (copies > 1 ? "both" : "none"),
    penalty: wanted.penalty ?? 0,
    paper: wanted.paper ?? paper,
    answers: exam?.existing ? "sheet" : (wanted.answers ?? "sheet"),
    sheetsPerPage: wanted.sheetsPerPage ?? 1,
    duplex: wanted.duplex ?? false,
    columns: wanted.columns ?? 1,
    cover: wanted.cover ?? false,
    idDigits: wanted.idDigits,
    idBoxes: wanted.idBoxes,
    separateFiles: wanted.separateFiles ?? false,
    solutionsPerCopy: wanted.solutionsPerCopy ?? false,
  };
  const json = JSON.stringify(settings);
  const options = useMemo(() => JSON.parse(json) as Settings, [json]);
  const problems = view?.diagnostics ?? [];
  const ready = !named || (!!students && !hasErrors(problems));
  return { options, named, students, copies, problems, ready };
}

/** For an export that takes no print settings: the seed, and the penalty unless there is none anywhere. */
export function useExportOptions(): Pick<PrintOptions, "seed" | "penalty"> {
  const { seed, penalty } = usePrintPlan().options;
  const written = useExam()?.scoring.penalty;
  return { seed, penalty: penalty || written ? penalty : undefined };
}
