import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { type Diagnostic, msg, reworded } from "../../exam";
import { listExams } from "../../project/listing";
import { nameIn, type Project } from "../../project/project";
import { runFolders } from "../../project/runs";
import { readRun, summaryOf } from "../../run/read";
import { CLASSROOM_FOLDER } from "../../run/record";
import { diagnosticsOf } from "../../system/failure";
import type { Opened, ProjectRef, ProjectView, RunEntry } from "./requests";

/** An empty file in a run that was made only to grade blank sheets. */
export const PILE_FILE = ".blank-sheets";

export const refTo = ({ id, name, folder }: Project): ProjectRef => ({ id, name, location: folder });

export async function viewOf(project: Project, shown?: string): Promise<ProjectView> {
  const [exams, runs] = await Promise.all([listExams(project, shown), listRuns(project)]);
  return { ...refTo(project), exams, ...runs };
}

export const opened = async (project: Project, exam?: string): Promise<Opened> => ({
  project: await viewOf(project, exam),
  exam,
});

async function listRuns(project: Project): Promise<Pick<ProjectView, "runs" | "runProblems">> {
  const runs: RunEntry[] = [];
  const runProblems: Diagnostic[] = [];
  for (const folder of await runFolders(project)) {
    // One damaged run must not keep the project from opening.
    const record = await readRun(folder).catch((cause: unknown) => {
      for (const problem of diagnosticsOf(cause).filter(({ code }) => code !== "not-a-run"))
        runProblems.push({ ...reworded(problem, (message) => msg`${basename(folder)}: ${message}`), file: undefined });
    });
    const onScreen = existsSync(join(folder, CLASSROOM_FOLDER)) || undefined;
    const isPile = existsSync(join(folder, PILE_FILE)) || undefined;
    if (record)
      runs.push({ ...summaryOf(record), name: nameIn(project, folder), source: record.source, onScreen, isPile });
  }
  return { runs: runs.sort((a, b) => b.created.localeCompare(a.created)), runProblems };
}
