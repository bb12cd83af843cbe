import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { startBrowser, startElectron, startPackaged } from "./hosts";

export interface App {
  /** Settings and new projects go here. */
  readonly home: string;
  /** An empty folder to use as a project. */
  readonly folder: string;
  /** Copies a file of test/fixtures/window into the folder and gives its path. */
  fixture(name: string): string;
  read(name: string): string;
  /** Every address that the window has asked for. */
  readonly requests: readonly string[];
  /** `camera` is the file of a `liveCamera`. */
  start(path?: string, camera?: string): Promise<Page>;
  /** Ends the app with no chance to save. It can then be started again. */
  kill(): Promise<void>;
}

/** Runs the app in the project's host. Any error on the page's console, a CSP violation too, fails the test. */
export const test = base.extend<{ app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, use, { project }) => {
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), "quizpress-")));
    const [home, folder] = [join(scratch, "home"), join(scratch, "Geography")];
    mkdirSync(folder);
    // XDG_DATA_HOME keeps what a test trashes out of the real trash.
    const env = { ...process.env, QUIZPRESS_HOME: home, XDG_DATA_HOME: join(scratch, "data") };
    // The phone's page stays off the network.
    Object.assign(env, { QUIZPRESS_PHONE_ADDRESS: "127.0.0.1" });
    // On Linux, a file that the desktop opens then starts no viewer.
    writeFileSync(join(scratch, "xdg-open"), "#!/bin/sh\n", { mode: 0o755 });
    if (process.platform === "linux") Object.assign(env, { PATH: `${scratch}:${process.env.PATH}` });
    const errors: string[] = [];
    const requests: string[] = [];
    const cleanUps: (() => Promise<unknown>)[] = [];

    function watch(page: Page): void {
      page.setDefaultTimeout(60_000);
      page.on("request", (request) => requests.push(request.url()));
      page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    }

    const start = { electron: startElectron, packaged: startPackaged }[project.name] ?? startBrowser;
    await use({
      home,
      folder,
      requests,
      fixture(name) {
        copyFileSync(new URL(`../fixtures/window/${name}`, import.meta.url), join(folder, name));
        return join(folder, name);
      },
      read: (name) => readFileSync(join(folder, name), "utf8"),
      async kill() {
        const before = errors.length;
        for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
        // A page that outlives its host complains of it.
        errors.length = before;
      },
      start: (path, camera) => start({ path, camera, env, watch, defer: (cleanUp) => cleanUps.unshift(cleanUp) }),
    });
    for (const cleanUp of cleanUps) await cleanUp();
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
    expect(errors).toEqual([]);
  },
});

export { expect };

export const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const radio = (page: Page, name: string) => page.getByRole("radio", { name, exact: true });
export const outline = (page: Page) => page.getByRole("listbox", { name: "Questions" }).getByRole("option");
export const source = (page: Page) => page.locator(".monaco-editor .view-lines");
/** Its text is what pdfium read from the PDF that it drew. */
export const pages = (page: Page) => page.getByRole("document", { name: "Pages" });
