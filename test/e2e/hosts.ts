import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { _electron, chromium, type Page } from "@playwright/test";
import { cameraFlags } from "../support/scans/live-camera.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Where scripts/package-for-tests.mjs puts the app. */
export const PACKAGED = join(ROOT, "release/linux-unpacked");
const SYSTEM_BROWSER = "/usr/bin/chromium";
const viewport = { width: 1366, height: 768 };

export interface Launch {
  readonly path?: string;
  /** A video file that stands in for the camera. */
  readonly camera?: string;
  readonly env: Record<string, string>;
  /** Called as early as possible, so that it misses no message. */
  watch(page: Page): void;
  /** Registers something to undo at the end, also if the start fails halfway. */
  defer(cleanUp: () => Promise<unknown>): void;
}

export async function startBrowser({ path, camera, env, watch, defer }: Launch): Promise<Page> {
  const args = ["dist/cli.cjs", "open", "--browser", ...(path ? [path] : [])];
  const host = spawn(process.execPath, args, { cwd: ROOT, env });
  const ended = once(host, "close");
  defer(() => (host.kill("SIGKILL"), ended));
  let messages = "";
  host.stderr.on("data", (data) => (messages += data));
  const [address] = await Promise.race([once(createInterface(host.stdout), "line"), ended.then(() => [])]);
  if (!address) throw new Error(`The browser host did not start:\n${messages}`);

  const executablePath = process.env.QUIZPRESS_BROWSER || (existsSync(SYSTEM_BROWSER) ? SYSTEM_BROWSER : undefined);
  const browser = await chromium.launch({ executablePath, args: cameraFlags(camera) });
  defer(() => browser.close());
  const page = await browser.newPage({ viewport, locale: "en-US", permissions: camera ? ["camera"] : [] });
  watch(page);
  await page.goto(address);
  return page;
}

export const startElectron = (launch: Launch) => startDesktop(launch, { args: [ROOT], cwd: ROOT });
export const startPackaged = (launch: Launch) =>
  startDesktop(launch, { args: [], executablePath: join(PACKAGED, "quizpress") });

async function startDesktop({ path, camera, env, watch, defer }: Launch, program): Promise<Page> {
  const args = [...program.args, ...(path ? [path] : []), ...cameraFlags(camera)];
  const app = await _electron.launch({ ...program, args, env });
  // Quitting would ask about unsaved changes, and nobody is there to answer.
  const child = app.process();
  // Its pipes close only when its helper processes have gone too, and write no more.
  const ended = once(child, "close");
  defer(() => (child.kill("SIGKILL"), ended));
  const page = await app.firstWindow();
  watch(page);
  await page.setViewportSize(viewport);
  return page;
}
