import { basename, join, parse } from "node:path";
import { error, msg, plural, Refusal, t } from "../../exam";
import { addFile, createExam } from "../../project/exams";
import { fileNameFor } from "../../project/names";
import { nameIn, pathIn } from "../../project/project";
import type { Projects } from "../../project/projects";
import { writeAtomically } from "../../system/atomic";
import { onDisk } from "../../system/failure";
import { MAX_SIDE_FILE_BYTES, sideFile } from "../../system/project-files";
import type { Handlers } from "../handlers";
import type { Host } from "../host";
import { opened, PILE_FILE } from "../project/views";
import { withSentFiles } from "../sent-files";
import { type ExamWorker, inOwnWorker, startGrader } from "../workers";
import type { KeyReplies } from "./requests";

function checkSize({ name, bytes }: { name: string; bytes: Uint8Array }): void {
  if (bytes.length <= MAX_SIDE_FILE_BYTES) return;
  const message = msg`"${name}" is larger than ${MAX_SIDE_FILE_BYTES / 2 ** 20} MB.`;
  throw new Refusal(error("too-large", message, msg`Save only the pages that you need, or at a lower resolution.`));
}

/** Tests that exist elsewhere: their keys, their PDFs, and blank sheets. */
export function keyCalls(host: Host, projects: Projects, editor: ExamWorker): Handlers<keyof KeyReplies> {
  return {
    async "key.create"({ name, project: id, pdf }) {
      if (pdf) {
        checkSize(pdf);
        await inOwnWorker((worker) => worker.run("measurePdf", pdf));
      }
      const own = id === undefined ? undefined : projects.get(id);
      // A name that no file can have is refused before anything is written.
      const stem = fileNameFor(name);
      const folder = own?.folder ?? (await projects.newFolder(name));
      const kept = pdf && basename(await addFile(folder, stem, ".pdf", pdf.bytes));
      const file = await createExam(folder, name, { existing: kept ? { pdf: kept } : {} });
      if (own) return opened(own, nameIn(own, file));
      const { project, exam } = await projects.open(file);
      return opened(project, exam);
    },

    "key.read": (request) => editor.run("readKey", request),

    async "key.scan"({ name, bytes }) {
      checkSize({ name, bytes });
      const reader = startGrader();
      const sent = [{ path: [fileNameFor(`key${parse(name).ext}`)], bytes }];
      return withSentFiles(sent, (path) => reader.run("keySheets", path)).finally(() => void reader.stop());
    },

    async "key.pdf"({ project: id, exam, pdf: name }) {
      const project = projects.get(id);
      const found = sideFile({ file: pathIn(project, exam), root: project.folder }, name);
      if (found.kind !== "found") {
        const hint = msg`Put it in the project's folder, under that name.`;
        throw new Refusal(error("missing-pdf", msg`The test's PDF "${name}" cannot be opened.`, hint));
      }
      const pdf = new Uint8Array(found.bytes());
      return { pdf, pages: await editor.run("measurePdf", { name, bytes: pdf }) };
    },

    async "key.addPdf"({ project: id, exam, pdf, lastBoxPage }) {
      const { dir, name } = parse(pathIn(projects.get(id), exam));
      checkSize(pdf);
      const { length } = await inOwnWorker((worker) => worker.run("measurePdf", pdf));
      if (length < lastBoxPage) {
        const message = msg`"${pdf.name}" has ${plural(length, "page")}, but there is a box on page ${lastBoxPage}.`;
        throw new Refusal(error("bad-pdf", message, msg`Delete that box first, or choose another PDF.`));
      }
      return { name: basename(await addFile(dir, name, ".pdf", pdf.bytes)) };
    },

    async "key.markPile"({ project: id, run }) {
      const file = join(pathIn(projects.get(id), run), PILE_FILE);
      await onDisk(writeAtomically(file, ""), file, "written");
      return { run };
    },

    async "key.stock"({ project: id, ...form }) {
      const project = projects.get(id);
      const pdf = await editor.run("stock", form);
      const paper = form.paper === "a4" ? "A4" : t`US Letter`;
      const file = `${t`Blank sheets, ${form.sheetsPerPage} to a page, ID of ${form.idDigits}, ${paper}`}.pdf`;
      await onDisk(writeAtomically(pathIn(project, file), pdf), join(project.folder, file), "written");
      return host.show({ folder: project.folder, files: [file], file });
    },
  };
}
