// What the docs point at exists: pages, anchors, commands, flags, scripts and source files.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { quizpress } from "../support/printing";
import { nodesOf, PAGES, within, wordsOf } from "./pages";

/** As GitHub makes them. */
function anchorsOf(page) {
  const slugs = nodesOf(page)
    .filter(({ type }) => type === "heading")
    .map((heading) =>
      within(heading)
        .map(({ value = "" }) => value)
        .join(""),
    )
    .map((title) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((each) => each === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

it.each(PAGES)("the links of %s resolve", (page) => {
  const broken = nodesOf(page)
    .flatMap(({ url }) => (url === undefined || /^(https?|mailto):/.test(url) ? [] : url))
    .filter((url) => {
      const [path, anchor] = decodeURI(url).split("#");
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
  expect(broken).toEqual([]);
});

const helpOf = (...command) => quizpress(".", ...command, "--help").stdout;
const flagsIn = (text) => text.match(/(?<=^|[\s[(,|])(--[a-z][a-z\d-]*|-[a-z](?=[\s,]|$))/gi) ?? [];
const declaredIn = (help) => (help.match(/^ {2}-.*?(?= {2}|$)/gm) ?? []).flatMap(flagsIn);

const overview = helpOf();
const COMMANDS = overview
  .split("Commands:")[1]
  .match(/(?<=^ {2})[a-z][a-z-]*/gm)
  .filter((name) => name !== "help");
const FLAGS = new Map(COMMANDS.map((name) => [name, declaredIn(helpOf(name))]));
const ANY_FLAG = [...declaredIn(overview), ...[...FLAGS.values()].flat()];
const SCRIPTS = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).scripts);

const NOT_OURS = {
  "--qp-accent": "a CSS variable",
  "--quick": "a flag of the benchmarks",
};

function unknownIn(line) {
  const words = wordsOf(line.replace(/^(\$ )?(npx )?/, ""));
  if (words[0] === "npm" && words[1] === "run") return SCRIPTS.includes(words[2]) ? [] : [words[2]];
  if (/^(main|renderer|preload|resources|scripts|test)\/[^\s*]+$/.test(line)) return existsSync(line) ? [] : [line];
  const command = words[0] === "quizpress" ? words[1] : words[0];
  if (words[0] === "quizpress" && /^[a-z]/.test(command ?? "") && !FLAGS.has(command)) return [command];
  if (words[0] !== "quizpress" && !FLAGS.has(command) && !line.startsWith("-")) return [];
  return flagsIn(line).filter((flag) => !(FLAGS.get(command) ?? ANY_FLAG).includes(flag) && !NOT_OURS[flag]);
}

it.each(PAGES)("the commands, flags and paths that %s names exist", (page) => {
  const lines = nodesOf(page).flatMap(({ type, lang, value }) =>
    type === "inlineCode" || (type === "code" && (lang ?? "sh") === "sh") ? value.split("\n") : [],
  );
  expect(lines.flatMap((line) => unknownIn(line).map((word) => `${word} in: ${line}`))).toEqual([]);
});

it("lists every command", () => {
  const listed = readFileSync("docs/reference/command-line.md", "utf8").match(/(?<=^\| `quizpress )[a-z-]+/gm);
  expect(listed.sort()).toEqual([...COMMANDS].sort());
});
