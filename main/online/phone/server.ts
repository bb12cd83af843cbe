import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { error, msg, Refusal } from "../../exam";
import { portRefusal } from "../../system/failure";
import { addressOf, networkHosts } from "../classroom/addresses";
import { newSecret } from "../classroom/codes";
import type { Address } from "../classroom/wire";
import { type Receiver, routes } from "./routes";

const MINUTE = 60_000;
const LONGEST_IDLE = 15 * MINUTE;
const LONGEST_LIFE = 120 * MINUTE;
const CHECK_EVERY = 5000;
const MOST_CONNECTIONS = 32;

export interface PhoneLink {
  /** The likeliest first. */
  readonly addresses: readonly Address[];
  /** `opened`: a phone has loaded the page. */
  standing(): "waiting" | "opened" | "expired";
  stop(): void;
}

/** Serves the page from which a phone sends photos, at a new secret address, until it is stopped or expires. */
export async function servePhone(receiver: Receiver, now: () => number = Date.now): Promise<PhoneLink> {
  const only = process.env.QUIZPRESS_PHONE_ADDRESS;
  const hosts = only ? [only] : networkHosts();
  if (hosts.length === 0) {
    const hint = msg`Connect it to the same Wi-Fi as your phone, or to your phone's hotspot.`;
    throw new Refusal(error("no-network", msg`This computer is on no network.`, hint));
  }
  const secret = newSecret();
  const started = now();
  let used: number | undefined;
  const isExpired = (): boolean => now() - (used ?? started) > LONGEST_IDLE || now() - started > LONGEST_LIFE;
  const app = await routes({ receiver, secret, now, isExpired, noteUse: () => void (used = now()) });
  const server = createServer(
    { headersTimeout: 20_000, requestTimeout: 2 * MINUTE },
    getRequestListener(app.fetch, { overrideGlobalObjects: false }),
  );
  server.maxConnections = MOST_CONNECTIONS;
  await once(server.listen(0, only || "0.0.0.0"), "listening").catch((cause: unknown) => {
    throw portRefusal(cause, 0);
  });
  const timer = setInterval(() => isExpired() && stop(), CHECK_EVERY);
  function stop(): void {
    clearInterval(timer);
    server.close();
    server.closeAllConnections();
  }
  const { port } = server.address() as AddressInfo;
  return {
    addresses: hosts.map((host) => addressOf(host, port, `${secret}/`)),
    standing: () => (isExpired() ? "expired" : used === undefined ? "waiting" : "opened"),
    stop,
  };
}
