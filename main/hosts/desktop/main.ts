import { resolve } from "node:path";
import { app, type BrowserWindow, dialog, ipcMain, type IpcMainInvokeEvent } from "electron";
import * as z from "zod";
import { createApi } from "../../api";
import type { Answer, HostEvent } from "../../api/calls";
import type { Opened } from "../../api/project/requests";
import { findHome } from "../../project/home";
import { withLatest } from "../../project/settings";
import { shareRegion } from "../../system/paper";
import { CALL_CHANNEL, EVENT_CHANNEL, SPELLING_CHANNEL } from "./channels";
import { allowCamera, guardApp, guardSession, isOwnUrl } from "./guards";
import { installMenu, type MenuActions } from "./menu";
import { type LivePreferences, loadPreferences } from "./preferences";
import { Spelling } from "./spelling";
import { systemServices } from "./system";
import { createWindow } from "./window";

/** What a second start hands to the first before it quits. */
const handover = z.object({ path: z.string().optional() });

/** The document among the arguments. In `electron . PATH`, the first that is no flag is the app itself. */
function pathFrom(argv: readonly string[]): string | undefined {
  const named = argv.filter((argument, index) => index > 0 && !argument.startsWith("-") && argv[index - 1] !== "-r");
  const path = named[process.defaultApp ? 1 : 0];
  return path ? resolve(path) : undefined;
}

function documentsFolder(): string | undefined {
  try {
    return app.getPath("documents");
  } catch {
    return undefined;
  }
}

const home = findHome(documentsFolder());

app.setPath("userData", resolve(home.settings, "desktop"));
if (app.requestSingleInstanceLock({ path: pathFrom(process.argv) })) launch();
else app.quit();

type OpenFromSystem = (path: string | undefined) => void;

function launch(): void {
  let startPath = pathFrom(process.argv);
  let openFromSystem: OpenFromSystem = (path) => void (startPath = path ?? startPath);
  guardApp();
  app.on("second-instance", (_, __, ___, data) => openFromSystem(handover.safeParse(data).data?.path));
  // macOS delivers documents this way, even before the app is ready.
  app.on("open-file", (event, path) => {
    event.preventDefault();
    openFromSystem(path);
  });
  app.on("window-all-closed", () => app.quit());
  void Promise.all([loadPreferences(home.settings), app.whenReady().then(guardSession)]).then(([loaded]) => {
    openFromSystem = start(loaded, startPath);
  });
}

function start(preferences: LivePreferences, startPath: string | undefined): OpenFromSystem {
  shareRegion(app.getLocaleCountryCode());
  const spelling = new Spelling(preferences);
  const api = createApi({ kind: "desktop", home, startPath, noteOpened, allowCamera, ...systemServices(() => window) });
  const window = createWindow(preferences, spelling);
  const emit = (event: HostEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };

  function checkSender({ sender, senderFrame }: IpcMainInvokeEvent): void {
    const isOwn = !window.isDestroyed() && sender === window.webContents && senderFrame?.parent === null;
    if (!isOwn || !isOwnUrl(senderFrame.url)) throw new Error("Only Quizpress's own page may call.");
  }
  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, request: unknown) => {
    checkSender(event);
    return api.call(name, request, emit);
  });
  ipcMain.handle(SPELLING_CHANNEL, (event, words: unknown) => {
    checkSender(event);
    return spelling.misspelled(z.array(z.string()).parse(words));
  });

  const loaded = new Promise<void>((done) => window.webContents.once("did-finish-load", () => done()));
  async function announce(opening: Promise<Answer<Opened | null>>): Promise<void> {
    const [answer] = await Promise.all([opening, loaded]);
    if (!answer.ok) await showRefusal(window, answer);
    else if (answer.value) emit({ type: "opened", opened: answer.value });
  }
  const openFromSystem: OpenFromSystem = (path) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path) void announce(api.call("project.openPath", { path }));
  };
  const actions: MenuActions = {
    command: (command) => emit({ type: "command", command }),
    openFolder: () => void announce(api.call("project.pick", { what: "folder" })),
    openPath: openFromSystem,
    clearRecent() {
      app.clearRecentDocuments();
      listRecent([]);
    },
  };
  function listRecent(recentExams: string[]): void {
    preferences.set({ recentExams });
    installMenu(actions, preferences, spelling);
  }
  function noteOpened(file: string): void {
    app.addRecentDocument(file);
    listRecent(withLatest(preferences.now().recentExams, file));
  }
  installMenu(actions, preferences, spelling);
  closeBeforeQuit(() => Promise.all([api.close(), preferences.written()]));
  return openFromSystem;
}

async function showRefusal(window: BrowserWindow, { diagnostics }: Answer<never> & { ok: false }): Promise<void> {
  for (const { file, message, hint } of diagnostics)
    await dialog.showMessageBox(window, { type: "warning", message, detail: [file, hint].filter(Boolean).join("\n") });
}

/** A save that is under way finishes, and a print job tidies up. */
function closeBeforeQuit(close: () => Promise<unknown>): void {
  app.once("will-quit", (event) => {
    event.preventDefault();
    // The second quit waits until Electron has finished with this one.
    void close().finally(() => setImmediate(() => app.quit()));
  });
}
