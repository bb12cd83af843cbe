import * as z from "zod";
import { error, msg, Refusal, verbatim } from "../exam";
import { ExamSaver } from "../project/exam-saver";
import { Projects } from "../project/projects";
import { diagnosticsOf } from "../system/failure";
import { type Answer, type CallName, type Replies, requests } from "./calls";
import { captureCalls } from "./capture/calls";
import { classroomCalls } from "./classroom/calls";
import { examCalls } from "./exam/calls";
import { exportCalls } from "./export/calls";
import { formCalls } from "./form/calls";
import { gatherCalls } from "./gather/calls";
import { gradeCalls } from "./grade/calls";
import { gradeJobCalls } from "./grade/job-calls";
import { OpenRuns } from "./grade/open-runs";
import type { Emit, Handlers } from "./handlers";
import type { Host } from "./host";
import { importCalls } from "./import/calls";
import { keepingCalls } from "./keeping/calls";
import { keyCalls } from "./key/calls";
import { markersCalls } from "./markers/calls";
import { printCalls, type PrintJob } from "./print/calls";
import { projectCalls } from "./project/calls";
import { resultsCalls } from "./results/calls";
import { runCalls } from "./run/calls";
import { uploadCalls } from "./upload/calls";
import { startEditor, startGatherer } from "./workers";

export type { Host, RunToShow } from "./host";

export interface Api {
  /** Takes whatever a window sent, and never throws. */
  call<C extends CallName>(name: C, request: unknown, emit?: Emit): Promise<Answer<Replies[C]>>;
  call(name: unknown, request: unknown, emit?: Emit): Promise<Answer<unknown>>;
  /** Cancels what is printing, lets saves finish, and ends the workers. */
  close(): Promise<void>;
}

/** The calls that must finish before the app quits. */
const WRITING = new Set<unknown>([
  "exam.save",
  "import.keep",
  "key.create",
  "key.addPdf",
  "import.dismiss",
  "results.save",
  "markers.copy",
  "markers.merge",
  "file.saveCopy",
  "history.keep",
  "print.remember",
  "shuffle.remember",
  "exam.rename",
  "panes.remember",
]);

const isCallName = (name: unknown): name is CallName => typeof name === "string" && Object.hasOwn(requests, name);

export function createApi(host: Host): Api {
  const projects = new Projects(host.home);
  const saver = new ExamSaver(host.home.settings);
  const editor = startEditor();
  const gatherer = startGatherer();
  const runs = new OpenRuns(projects);
  const jobs = new Map<string, PrintJob>();
  const saves = new Set<Promise<unknown>>();
  const classrooms = classroomCalls(host, projects);
  const captures = captureCalls(host, runs);
  const handlers: Handlers<CallName> = {
    ...captures.handlers,
    ...classrooms.handlers,
    ...projectCalls(host, projects),
    ...examCalls(host, projects, editor, saver),
    ...keepingCalls(host, projects, saver, editor),
    ...exportCalls(host, projects, jobs),
    ...uploadCalls(host, projects, jobs),
    ...importCalls(projects),
    ...resultsCalls(projects),
    ...formCalls(projects, editor),
    ...keyCalls(host, projects, editor),
    ...printCalls(projects, editor, jobs),
    ...gatherCalls(host.home, projects, gatherer),
    ...runCalls(host, projects),
    ...gradeCalls(projects, editor, runs),
    ...markersCalls(host, runs),
    ...gradeJobCalls(host, runs, jobs),
  };

  async function answer(name: unknown, request: unknown, emit: Emit): Promise<Answer<unknown>> {
    try {
      if (!isCallName(name)) throw new Refusal(error("bad-request", msg`The window asked for something unknown.`));
      const parsed = requests[name].safeParse(request);
      if (parsed.success) return { ok: true, value: await handlers[name](parsed.data as never, emit) };
      throw new Refusal(error("bad-request", msg`A value is not valid.`, verbatim(z.prettifyError(parsed.error))));
    } catch (cause) {
      return { ok: false, diagnostics: diagnosticsOf(cause) };
    }
  }

  function call(name: unknown, request: unknown, emit: Emit = () => undefined): Promise<Answer<unknown>> {
    const answering = answer(name, request, emit);
    if (!WRITING.has(name)) return answering;
    saves.add(answering);
    return answering.finally(() => saves.delete(answering));
  }

  async function close(): Promise<void> {
    for (const { controller } of jobs.values()) controller.abort();
    await Promise.all([...saves, ...[...jobs.values()].map(({ ended }) => ended), editor.stop(), gatherer.stop()]);
    await captures.close();
    await Promise.all([runs.close(), classrooms.close()]);
  }

  return { call: call as Api["call"], close };
}
