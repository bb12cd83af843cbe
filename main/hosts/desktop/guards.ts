import { app, protocol, session } from "electron";
import { t } from "../../exam";
import { PAGE_FOLDER, pageResponse, textResponse } from "../page";

const SCHEME = "quizpress";
const HOST = "app";
export const PAGE_URL = `${SCHEME}://${HOST}/`;

/** Node gives every URL of a custom scheme the origin "null", so the start is compared instead. */
export const isOwnUrl = (url: string | undefined): boolean => url?.startsWith(PAGE_URL) ?? false;

let isCameraAllowed = false;

/** The page says when the camera's screen opens and closes. A page that reloads or crashes has closed it. */
export const allowCamera = (isAllowed: boolean): void => void (isCameraAllowed = isAllowed);

interface Asker {
  readonly isMainFrame: boolean;
  readonly requestingUrl?: string;
  /** A request has the first of these, and a check the second. */
  readonly mediaTypes?: readonly string[];
  readonly mediaType?: string;
}

function isAllowed(permission: string, { isMainFrame, requestingUrl, mediaTypes, mediaType }: Asker): boolean {
  if (permission === "clipboard-sanitized-write") return true;
  // A practice page, which can hold a colleague's script, is in a frame.
  if (!isMainFrame || !isOwnUrl(requestingUrl)) return false;
  if (permission === "media") return isCameraAllowed && (mediaTypes?.join() ?? mediaType) === "video";
  // The source view's Paste reads the clipboard.
  return permission === "clipboard-read";
}

/** Must run before the app is ready. */
export function guardApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on("web-contents-created", (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    // The page may reload itself, and go nowhere else.
    contents.on("will-navigate", (event) => event.url === PAGE_URL || event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.on("did-navigate", () => allowCamera(false)).on("render-process-gone", () => allowCamera(false));
  });
}

/** Serves the page, and refuses it the network and every permission but those for the clipboard and the camera. */
export function guardSession(): void {
  protocol.handle(SCHEME, ({ url }) =>
    isOwnUrl(url) ? pageResponse(PAGE_FOLDER, new URL(url).pathname) : textResponse(t`There is no such page.`, 404),
  );
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_, permission, decide, from) => decide(isAllowed(permission, from)));
  defaultSession.setPermissionCheckHandler((_, permission, __, from) => isAllowed(permission, from));
  const network = ["http", "https", "ws", "wss"].map((scheme) => `${scheme}://*/*`);
  defaultSession.webRequest.onBeforeRequest({ urls: network }, (_, decide) => decide({ cancel: true }));
  // Outside macOS, Chromium's spell checker downloads its dictionaries. See spelling.ts for the one that is used.
  if (process.platform !== "darwin") {
    defaultSession.setSpellCheckerEnabled(false);
    defaultSession.setSpellCheckerLanguages([]);
  }
}
