// All that a phone can ask. It reaches no file of the run, and knows nothing of the app's api.
import { readFile } from "node:fs/promises";
import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { t } from "../../exam";
import { diagnosticsOf, onDisk } from "../../system/failure";
import { shipped } from "../../system/paths";
import { digestOf } from "../classroom/codes";
import { bodyOf, type Call, json, send, withBody } from "../classroom/replies";
import { LARGEST_PICTURE, type PictureOutcome, type Settling, settling } from "./wire";

const LARGEST_SETTLING = 1024;
const MINUTE = 60_000;
const MOST_IN_A_MINUTE = 60;
/** Each is held in memory until it is read. */
const MOST_AT_ONCE = 3;
/** Refusals that are about the picture. Others may name files and students, so the phone is not told them. */
const PICTURE_FAULTS = ["not-a-photo", "unreadable-scan", "picture-gone"];

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Quizpress</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="page.css">
<script defer src="page.js"></script>
<main></main>
</html>
`;

export interface Receiver {
  take(picture: Uint8Array): Promise<PictureOutcome>;
  settle(choice: Settling): Promise<PictureOutcome>;
}

interface Site {
  readonly receiver: Receiver;
  readonly secret: string;
  now(): number;
  isExpired(): boolean;
  noteUse(): void;
}

function failure(cause: unknown, call: Call): Response {
  const fault = diagnosticsOf(cause).find(({ code }) => PICTURE_FAULTS.includes(code));
  return fault
    ? json(call, 422, { error: [fault.message, fault.hint].join(" ").trim() })
    : json(call, 503, { error: t`The photo could not be saved. Look at the computer.` });
}

export async function routes(site: Site): Promise<Hono<{ Bindings: HttpBindings }>> {
  const { receiver, now } = site;
  const app = new Hono<{ Bindings: HttpBindings }>();
  const refuse = (call: Call, status: number, error: string): Response => json(call, status, { error });
  const missing = (call: Call): Response =>
    send(call, 404, "text/plain; charset=utf-8", t`This address does not work. Scan the code on the computer again.`);
  let recent: number[] = [];
  let underWay = 0;

  app.use(async (call, next) => {
    const [, given = ""] = call.req.path.split("/");
    if (digestOf(given) !== digestOf(site.secret) || site.isExpired()) return missing(call);
    site.noteUse();
    return next();
  });
  app.post("*", async (call, next) => {
    recent = recent.filter((time) => now() - time < MINUTE);
    if (recent.length >= MOST_IN_A_MINUTE || underWay >= MOST_AT_ONCE)
      return refuse(call, 429, t`Too many photos are coming at once. Wait a moment, and take it again.`);
    recent.push(now());
    underWay++;
    return next().finally(() => underWay--);
  });
  for (const name of ["page.js", "page.css"]) {
    const file = shipped("dist", "phone", name);
    const bytes = await onDisk(readFile(file), file, "read");
    app.get(`/:secret/${name}`, (call) => send(call, 200, getMimeType(name) ?? "text/plain", bytes));
  }
  return app
    .get("/:secret/", (call) => send(call, 200, "text/html; charset=utf-8", PAGE))
    .post("/:secret/photo", async (call) => {
      const picture = await bodyOf(call.env.incoming, LARGEST_PICTURE);
      if (!picture) return refuse(call, 413, t`The photo is larger than 25 MB. Set the camera to a smaller size.`);
      return json(call, 200, await receiver.take(picture));
    })
    .post("/:secret/settle", (call) =>
      withBody(call, settling, async (choice) => json(call, 200, await receiver.settle(choice)), LARGEST_SETTLING),
    )
    .notFound(missing)
    .onError(failure);
}
