// Runs only in a real Electron; .ci/run shows how to give it one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { _electron } from "playwright";
import { describe, expect, it, onTestFinished } from "vitest";
import type { Bridge, HostEvent } from "../../main/api/calls";
import { shipped } from "../../main/system/paths";
import { EXAM, folderWith } from "../api/harness";

declare const quizpress: Bridge;
declare const heard: HostEvent[];

const APP = dirname(shipped("dist"));
const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const patiently = { timeout: 60_000 };

async function launch(home = folderWith(), flags: string[] = []) {
  const folder = folderWith({ "a.quiz": EXAM, "b.quiz": EXAM });
  const env = { ...process.env, QUIZPRESS_HOME: home, XDG_DATA_HOME: folderWith() };
  const app = await _electron.launch({ args: [APP, "a.quiz", ...flags], cwd: folder, env });
  const child = app.process();
  const ended = once(child, "close");
  onTestFinished(async () => void (child.kill("SIGKILL"), await ended));
  // In the Electron for tests, the argument that Playwright gives `evaluate` is not Electron's module.
  const electron = await app.evaluateHandle(() => process.mainModule!.require("electron") as typeof import("electron"));
  const page = await app.firstWindow();
  await page.waitForURL("quizpress://app/");
  await page.evaluate(() => {
    Object.assign(window, { heard: [] });
    quizpress.listen((event) => heard.push(event));
  });
  return { app, electron, page, folder, env, ended };
}

describe.skipIf(!runtime)("the desktop host", () => {
  it("opens the path it is given, and those of later starts, in one window", async () => {
    const { app, page, folder, env } = await launch();
    expect(await page.evaluate(() => quizpress.call("app.start", {}))).toMatchObject({
      value: { host: "desktop", opened: { exam: "a.quiz", project: { location: folder } } },
    });
    const second = spawn(join(runtime!, "electron"), [APP, "b.quiz", "--no-sandbox"], { cwd: folder, env });
    expect(await once(second, "exit")).toEqual([0, null]);
    await expect.poll(() => page.evaluate(() => heard), patiently).toMatchObject([{ opened: { exam: "b.quiz" } }]);
    expect(app.windows()).toHaveLength(1);
  });

  it("works in its workers, passes on menu commands and uses the trash", async () => {
    const { electron, page, folder } = await launch();
    const { reading } = await page.evaluate(
      async ({ path, text }) => {
        const opened = await quizpress.call("project.openPath", { path });
        const file = { project: opened.ok ? opened.value.project.id : "", exam: "b.quiz" };
        const reading = await quizpress.call("exam.read", { ...file, text });
        await quizpress.call("exam.trash", file);
        return { reading };
      },
      { path: folder, text: EXAM },
    );
    expect(reading).toMatchObject({ value: { exams: [{ title: { source: "Capitals" } }], diagnostics: [] } });
    expect(existsSync(join(folder, "b.quiz"))).toBe(false);
    await electron.evaluate(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById("save")!.click());
    await expect.poll(() => page.evaluate(() => heard), patiently).toEqual([{ type: "command", command: "save" }]);
  });

  it("keeps the page from Node, the network, other pages and permissions", async () => {
    const { electron, page } = await launch();
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests))).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const elsewhere = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

    const found = await page.evaluate(async (url) => {
      const script = Object.assign(document.createElement("script"), { textContent: "window.ranInline = true" });
      document.head.append(script);
      return {
        globals: ["require", "process", "ranInline"].filter((name) => name in window),
        fetched: await fetch(url).then(Boolean, () => false),
        outside: (await fetch("/..%2Fdesktop.cjs")).status,
        popUp: window.open(url),
        permission: await Notification.requestPermission(),
      };
    }, elsewhere);
    expect(found).toEqual({ globals: [], fetched: false, outside: 404, popUp: null, permission: "denied" });

    const stopped = await electron.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]!;
      return new Promise((resolve) => {
        webContents.once("will-navigate", (event) => resolve(event.defaultPrevented));
        void webContents.executeJavaScript(`location.href = "${url}"`);
      });
    }, elsewhere);
    expect([stopped, requests]).toEqual([true, 0]);
  });

  it("grants the camera only while its screen is open, and never the microphone", async () => {
    const { page } = await launch(undefined, ["--use-fake-device-for-media-stream"]);
    const ask = (wanted: MediaStreamConstraints) =>
      page.evaluate(
        (wanted) =>
          navigator.mediaDevices.getUserMedia(wanted).then(
            (stream) => (stream.getTracks().forEach((track) => track.stop()), "granted"),
            ({ name }) => name,
          ),
        wanted,
      );
    const screen = (isOpen: boolean) =>
      page.evaluate((isOpen) => quizpress.call("capture.camera", { project: "", run: "", isOpen }), isOpen);
    expect(await ask({ video: true })).toBe("NotAllowedError");
    await screen(true);
    expect(await ask({ video: true })).toBe("granted");
    expect(await ask({ video: true, audio: true })).toBe("NotAllowedError");
    await screen(false);
    expect(await ask({ video: true })).toBe("NotAllowedError");
    await screen(true);
    await page.reload();
    expect(await ask({ video: true })).toBe("NotAllowedError");
  });

  it("lists recent exams, and remembers the window and the theme", async () => {
    const { electron, page, env, ended } = await launch();
    await page.getByRole("heading", { name: "a.quiz" }).waitFor(patiently);
    const recent = await electron.evaluate(({ Menu, BrowserWindow }) => {
      const menu = Menu.getApplicationMenu()!;
      menu.getMenuItemById("theme-dark")!.click();
      BrowserWindow.getAllWindows()[0]!.setSize(950, 600);
      return menu.getMenuItemById("recent")!.submenu!.items[0]!.label;
    });
    expect(recent).toContain("a.quiz");
    await electron.evaluate(({ app }) => void setTimeout(() => app.quit()));
    await ended;
    const again = await launch(env.QUIZPRESS_HOME);
    const state = await again.electron.evaluate(({ nativeTheme, BrowserWindow }) => [
      nativeTheme.themeSource,
      BrowserWindow.getAllWindows()[0]!.getSize(),
    ]);
    expect(state).toEqual(["dark", [950, 600]]);
  });

  it("corrects a misspelled word from the context menu, and opens a dropped exam", async () => {
    const { electron, page, folder } = await launch();
    page.setDefaultTimeout(patiently.timeout);
    const field = page.getByRole("textbox", { name: "Choice B", exact: true });
    await field.fill("");
    await field.pressSequentially("mountian river ");
    // A native menu cannot be clicked from here, so it picks the correction itself instead of showing.
    await electron.evaluate(({ Menu }) => {
      Menu.prototype.popup = function () {
        this.items.find(({ label }) => label === "mountain")?.click();
      };
    });
    const correct = () => field.click({ button: "right", position: { x: 25, y: 14 } }).then(() => field.textContent());
    await expect.poll(correct, { timeout: 20_000, interval: 1000 }).toBe("mountain river ");

    const devTools = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(folder, "b.quiz")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await devTools.send("Input.dispatchDragEvent", { type, x: 300, y: 20, data });
    await page.getByRole("heading", { name: "b.quiz" }).waitFor();
  });

  it("answers no other window", async () => {
    const { electron } = await launch();
    const outcome = await electron.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL("data:text/html,other");
        const call = `quizpress.call("app.start", {}).then(() => "answered", String)`;
        return other.webContents.executeJavaScript(call).finally(() => other.destroy());
      },
      shipped("dist", "preload.cjs"),
    );
    expect(outcome).toContain("Only Quizpress's own page may call.");
  });
});
