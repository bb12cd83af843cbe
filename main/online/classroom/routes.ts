// All that the classroom server answers. It serves no file of the run, and knows nothing of the app's api.
import { readFile } from "node:fs/promises";
import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import * as z from "zod";
import { t } from "../../exam";
import { diagnosticsOf, onDisk } from "../../system/failure";
import { shipped } from "../../system/paths";
import { LOOPBACK } from "./addresses";
import { bareCode, digestOf, headOf, tokenFor } from "./codes";
import { type Call, json, send, withBody } from "./replies";
import type { Room } from "./room";
import { studentRequest, type TeacherAction, teacherAction, type TeacherView } from "./wire";
import type { WrongCodes } from "./wrong-codes";

const LARGEST_SIGN_IN = 1024;
const PAGE_FILES = ["student.js", "student.css", "teacher.js", "teacher.css", "icon.svg"];

const pageOf = (name: string, language: string): string => `<!doctype html>
<html lang="${/^[a-z]{2,3}/i.exec(language)?.[0].toLowerCase() ?? "en"}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Quizpress</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/${name}.css">
<script defer src="/${name}.js"></script>
<div id="root"></div>
</html>
`;

export async function routes(site: {
  room: Room;
  wrongCodes: WrongCodes;
  act(action: TeacherAction): Promise<TeacherView>;
}): Promise<Hono<{ Bindings: HttpBindings }>> {
  const { room, wrongCodes } = site;
  const { seats, secret, teachers, language } = room.plan;
  const byHead = new Map(seats.map((seat) => [headOf(seat.code), seat]));
  const byToken = new Map(seats.map(({ code, copy }) => [digestOf(tokenFor(code, secret)), copy]));
  const named = new Set(teachers.map((teacher) => digestOf(teacher.secret)));
  const bearerOf = ({ env }: Call): string =>
    digestOf(env.incoming.headers.authorization?.replace(/^Bearer /, "") ?? "");
  const addressOf = ({ env }: Call): string => env.incoming.socket.remoteAddress ?? "";
  const app = new Hono<{ Bindings: HttpBindings }>();

  for (const name of PAGE_FILES) {
    const file = shipped("dist", "classroom", name);
    const bytes = await onDisk(readFile(file), file, "read");
    app.get(`/${name}`, (call) => send(call, 200, getMimeType(name) ?? "text/plain", bytes));
  }

  function signIn(call: Call, code: string): Response {
    const address = addressOf(call);
    const seat = byHead.get(headOf(code));
    const isBarred = wrongCodes.isBarred(address, seat?.copy);
    if (seat && !isBarred && digestOf(bareCode(code)) === digestOf(bareCode(seat.code)))
      return json(call, 200, { token: tokenFor(seat.code, secret) });
    return wrongCodes.note(address, seat?.copy) || isBarred
      ? json(call, 429, { error: t`Too many wrong codes.` }, ["Retry-After", "60"])
      : json(call, 401, { error: t`This code is not right.` });
  }

  return app
    .get("/", (call) => send(call, 200, "text/html; charset=utf-8", pageOf("student", language)))
    .get("/teacher", (call) => send(call, 200, "text/html; charset=utf-8", pageOf("teacher", "en")))
    .post("/sign-in", (call) =>
      withBody(call, z.object({ code: z.string() }), ({ code }) => signIn(call, code), LARGEST_SIGN_IN),
    )
    .post("/student", (call) => {
      const copy = byToken.get(bearerOf(call));
      if (copy === undefined) return json(call, 401, { error: t`Enter your code.` });
      return withBody(call, studentRequest, async (request) => {
        const reply = await room.student(copy, request);
        return json(call, reply.refused ? { over: 409, misfit: 422, "too-much": 429 }[reply.refused] : 200, reply);
      });
    })
    .post("/teacher", (call) => {
      // The teacher's own secret is of no use to someone who reads it off the projector.
      const isOwn = bearerOf(call) === digestOf(secret) && addressOf(call) === LOOPBACK;
      if (!isOwn && !named.has(bearerOf(call))) return json(call, 401, { error: t`This is for the teacher.` });
      return withBody(call, teacherAction, (action) =>
        site.act(action).then(
          (view) => json(call, 200, view),
          (cause: unknown) => json(call, 409, { diagnostics: diagnosticsOf(cause) }),
        ),
      );
    })
    .notFound((call) => json(call, 404, { error: t`There is no such page.` }))
    .onError((_, call) => json(call, 503, { error: t`This could not be saved. Try again.` }));
}
