// The page on the teacher's phone. Over plain HTTP a browser shows no live camera, but it does take a photo for a form.
import "./phone.css";
import type { Capture, PictureOutcome, Settling } from "../../main/api/capture/requests";
import { t } from "../../main/exam/message";
import { choicesFor, scoreOf, titleOf } from "../ui/capture-words";

const PATIENCE_MS = 120_000;
const SIGNS: Readonly<Record<Capture["verdict"], string>> = { taken: "✓", doubtful: "!", repeat: "=", unsure: "?" };

function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const list = element("ul", {});
const input = element("input", { type: "file", accept: "image/*" });
const intro = element(
  "p",
  {},
  t`Fill the photo with a whole answer sheet. Its result appears here and on the computer.`,
);

const card = (look: string, sign: string, title: string, score = "", note = ""): HTMLElement =>
  element(
    "li",
    { className: look },
    element("span", { className: "sign", ariaHidden: "true" }, sign),
    element("strong", {}, title),
    element("span", { className: "score" }, score),
    element("p", {}, note),
  );

function cardOf(capture: Capture): HTMLElement {
  const { id, verdict, note } = capture;
  const shown = card(verdict, SIGNS[verdict], titleOf(capture), scoreOf(capture), note);
  for (const [choice, label] of choicesFor(capture)) {
    const onclick = (): void => void send("settle", JSON.stringify({ id, choice } satisfies Settling), shown);
    shown.append(element("button", { onclick }, label));
  }
  return shown;
}

async function outcomeOf(path: string, body: BodyInit): Promise<PictureOutcome> {
  const stopping = new AbortController();
  const timer = setTimeout(() => stopping.abort(), PATIENCE_MS);
  try {
    const response = await fetch(path, { method: "POST", body, signal: stopping.signal });
    const answer = (await response.json()) as PictureOutcome & { error?: string };
    return response.ok ? answer : { captures: [], advice: answer.error };
  } catch {
    const advice = t`The computer does not answer. Check the Wi-Fi, or scan a new code on the computer.`;
    return { captures: [], advice };
  } finally {
    clearTimeout(timer);
  }
}

/** The next photo can be taken while this one is on its way. */
async function send(path: string, body: BodyInit, settled?: HTMLElement): Promise<void> {
  const waiting = card("waiting", "…", t`Reading`);
  intro.remove();
  settled?.remove();
  list.prepend(waiting);
  list.scrollTo(0, 0);
  const { captures, advice } = await outcomeOf(path, body);
  const title = captures.length ? t`Not all were taken` : t`Take it again`;
  waiting.replaceWith(...(advice ? [card("again", "↻", title, "", advice)] : []), ...captures.map(cardOf));
}

list.setAttribute("aria-live", "polite");
input.setAttribute("capture", "environment");
input.addEventListener("change", () => {
  for (const file of input.files ?? []) void send("photo", file);
  input.value = "";
});
document
  .querySelector("main")
  ?.append(element("h1", {}, t`Quizpress`), intro, list, element("label", {}, input, t`Take a photo`));
