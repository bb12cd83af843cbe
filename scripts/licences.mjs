// Collects the licences of all that the build put into dist/.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PREFACE = `Quizpress includes the software below, each under its own licence.

Some of it is compiled to WebAssembly from other projects:

  PDFium         BSD-3-Clause and Apache-2.0   The PDFium Authors
  libjpeg-turbo  IJG, BSD-3-Clause and Zlib    D. R. Commander and others
  libwebp        BSD-3-Clause                  Google Inc.
  libheif        LGPL-3.0-or-later             Dirk Farin and struktur AG
  libde265       LGPL-3.0-or-later             Dirk Farin and struktur AG
  ZXing-C++      Apache-2.0                    The ZXing authors
  HarfBuzz       MIT-Modern-Variant            The HarfBuzz authors
  QuickJS        MIT                           Fabrice Bellard and Charlie Gordon
  libxml2        MIT                           Daniel Veillard and others
  Ruby           Ruby or BSD-2-Clause          Yukihiro Matsumoto and others
  e-TeX          Knuth's licence               Donald Knuth and the NTS team

libheif and libde265 are the unchanged files of libheif-js in dist/libheif, beside their licence, and may be replaced.
Their source is at https://github.com/strukturag, and that of the build at https://github.com/catdad-experiments/libheif-js.
MathLive's fonts are those of KaTeX, by Khan Academy and Design Science, under the SIL Open Font License 1.1.
This software is based in part on the work of the Independent JPEG Group.
The desktop app also includes Electron and Chromium, whose licences are in files of their own beside the program.`;

/** Packages whose files the build reads by itself. */
const UNLISTED = ["node_modules/@ruby/3.4-wasm-wasi/dist/ruby.wasm"];

const packageOf = (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replace(/^[\w-]+:/, ""))?.[0];

function entryFor(folder) {
  const {
    name,
    version,
    license = "see below",
    author,
  } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = [folder, ...(name.endsWith("wasm-wasi") ? [join(folder, "dist")] : [])].flatMap((place) =>
    readdirSync(place, { withFileTypes: true })
      .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file.name))
      .map((file) => readFileSync(join(place, file.name), "utf8").trim()),
  );
  const by = author ? `, by ${author.name ?? author}` : "";
  return [`${name} ${version} (${license.type ?? license})${by}`, ...texts].join("\n\n");
}

/** `inputs` are the paths of the files that were bundled or copied, from the project's folder. */
export function writeLicences(root, inputs) {
  const folders = new Set([...inputs, ...UNLISTED].flatMap((path) => packageOf(path) ?? []));
  const entries = new Set([...folders].map((folder) => entryFor(join(root, folder))).sort());
  const tex = [
    "resources/hyphenation-licences.txt",
    "resources/tex/LICENCES.txt",
    "resources/digits/CREDITS.txt",
    "node_modules/node-tikzjax/css/bakoma/LICENCE",
  ].map((path) => readFileSync(join(root, path), "utf8").trim());
  writeFileSync(
    join(root, "dist/THIRD-PARTY-LICENCES.txt"),
    `${[PREFACE, ...entries, ...tex].join(`\n\n${"=".repeat(100)}\n\n`)}\n`,
  );
}
