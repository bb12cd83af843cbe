// How a server on the local network reads a request and answers it.
import type { IncomingMessage } from "node:http";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import type { Context } from "hono";
import type * as z from "zod";
import { t } from "../../exam";
import { parsedJson } from "../../system/json";

const LARGEST_BODY = 512 * 1024;

const GUARDS = Object.entries({
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
}).flat();

export type Call = Context<{ Bindings: HttpBindings }>;

/** Straight to the socket: a web `Response` would cost more than all the rest of a save. */
export function send(
  { env }: Call,
  status: number,
  type: string,
  body: string | Buffer,
  more: string[] = [],
): Response {
  const headers = [...GUARDS, "Content-Type", type, "Content-Length", Buffer.byteLength(body), ...more];
  env.outgoing.writeHead(status, headers).end(body);
  return RESPONSE_ALREADY_SENT;
}

export const json = (call: Call, status: number, value: object, more?: string[]): Response =>
  send(call, status, "application/json", JSON.stringify(value), more);

/** Undefined once it is over the limit. The rest is thrown away as it comes. */
export function bodyOf(incoming: IncomingMessage, limit: number): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    incoming
      .on("data", (chunk: Buffer) => ((size += chunk.length) > limit ? resolve(undefined) : chunks.push(chunk)))
      .on("end", () => resolve(Buffer.concat(chunks)))
      .on("error", reject);
  });
}

export async function withBody<T>(
  call: Call,
  schema: z.ZodType<T>,
  respond: (request: T) => Response | Promise<Response>,
  limit = LARGEST_BODY,
): Promise<Response> {
  const body = await bodyOf(call.env.incoming, limit);
  if (!body) return json(call, 413, { error: t`The request is too large.` });
  const parsed = schema.safeParse(parsedJson(body.toString()));
  return parsed.success ? respond(parsed.data) : json(call, 400, { error: t`The request cannot be read.` });
}
