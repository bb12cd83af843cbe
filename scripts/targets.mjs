// What goes into dist/. Everything is bundled, so the packaged app needs no node_modules.
import { kernels } from "./kernels.mjs";
import { practice } from "./practice-target.mjs";
import { harfBuzzWithoutAwait, mathFont, pdfiumWithoutAwait, printingAssets, trieByPath } from "./printing-targets.mjs";
import { rubyImage } from "./ruby-image.mjs";
import { texAssets } from "./tex-target.mjs";

/** CommonJS, because Electron cannot start ES modules from inside an asar archive in a worker. */
const forNode = (entry, name) => ({
  entryPoints: [entry],
  outfile: `dist/${name}.cjs`,
  platform: "node",
  format: "cjs",
  target: "node18",
  external: ["electron"],
  minifyWhitespace: true,
  // A script that is run from compiled code cannot import().
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "importMetaUrl" },
  inject: ["scripts/import-meta-url.mjs"],
  plugins: [harfBuzzWithoutAwait, trieByPath, mathFont],
});

/** The formula editor loads on first use, from a file of its own. */
const mathLiveApart = {
  name: "mathlive-apart",
  setup: (build) => build.onResolve({ filter: /^mathlive$/ }, () => ({ path: "./mathlive/index.js", external: true })),
};

export const bundles = {
  // The command line
  cli: forNode("main/hosts/cli/launch.ts", "cli"),
  commands: forNode("main/hosts/cli/main.ts", "commands"),

  // Node prints the whole line from which an uncaught error comes, so this one keeps its lines short.
  library: { ...forNode("main/hosts/library/index.ts", "library"), minifyWhitespace: false },

  // Loaded when an exam has math
  math: forNode("main/typeset/math/engine.ts", "math"),

  // Loaded when a TikZ figure is not in the cache
  tikz: forNode("main/typeset/tikz/engine.ts", "tikz"),

  // Loaded for a picture that is a PDF, or that must become a PNG
  "foreign-pdf": { ...forNode("main/typeset/pdf/foreign/index.ts", "foreign-pdf"), plugins: [pdfiumWithoutAwait] },

  // Workers
  "exam-worker": forNode("main/api/worker.ts", "exam-worker"),
  "scan-worker": { ...forNode("main/scan/worker.ts", "scan-worker"), plugins: [kernels] },
  "grade-step-worker": forNode("main/api/grade/worker.ts", "grade-step-worker"),
  "checker-worker": forNode("main/online/checkers/worker.ts", "checker-worker"),
  "ruby-worker": { ...forNode("main/formats/shared/ruby/worker.ts", "ruby-worker"), plugins: [rubyImage] },

  // Goes into each exported practice page
  practice,

  // The pages of the classroom server
  classroom: {
    entryPoints: {
      student: "renderer/student/sitting/main.tsx",
      teacher: "renderer/classroom/main.tsx",
      icon: "renderer/icon.svg",
    },
    outdir: "dist/classroom",
    target: "es2020",
    minify: true,
    loader: { ".svg": "copy" },
  },

  // The page that sends a phone's photos
  phone: { entryPoints: { page: "renderer/phone/main.ts" }, outdir: "dist/phone", target: "es2020", minify: true },

  // The window and its hosts
  desktop: forNode("main/hosts/desktop/main.ts", "desktop"),
  preload: { entryPoints: ["preload/index.ts"], outfile: "dist/preload.cjs", format: "cjs", external: ["electron"] },
  bridge: { entryPoints: ["main/hosts/browser/bridge.ts"], outfile: "dist/bridge.js", target: "es2022" },
  renderer: {
    entryPoints: {
      index: "renderer/index.html",
      try: "renderer/try.html",
      icon: "renderer/icon.svg",
      main: "renderer/main.tsx",
      "pdf.worker": "renderer/preview/pdf.worker.ts",
      "editor.worker": "monaco-editor/editor/editor.worker.js",
    },
    outdir: "dist/renderer",
    format: "esm",
    target: "chrome114",
    minify: true,
    assetNames: "[name]",
    loader: { ".html": "copy", ".svg": "copy", ".ttf": "file", ".wasm": "file" },
    plugins: [mathLiveApart],
  },
};

/** Files that the bundles read at run time: the name in dist/, then where it comes from. */
export const assets = {
  ...printingAssets,
  ...texAssets,
  "zxing.wasm": "node_modules/zxing-wasm/dist/reader/zxing_reader.wasm",
  "quickjs.wasm": "node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm",
  // Checking XML against a schema
  ...Object.fromEntries(
    ["package.json", "COPYING", "index-node.js", "xmllint-node.js", "xmllint.wasm"].map((name) => [
      `xmllint/${name}`,
      `node_modules/xmllint-wasm/${name}`,
    ]),
  ),
  "digits.bin": "resources/digits/network.bin",
  // Decoding scans
  "pdfium.wasm": "node_modules/@hyzyla/pdfium/dist/pdfium.wasm",
  "jpeg-turbo.wasm": "node_modules/@cwasm/jpeg-turbo/jpeg-turbo.wasm",
  "webp.wasm": "node_modules/@cwasm/webp/webp.wasm",
  "libheif/libheif.cjs": "node_modules/libheif-js/libheif-wasm/libheif.js",
  "libheif/libheif.wasm": "node_modules/libheif-js/libheif-wasm/libheif.wasm",
  "libheif/LICENSE": "node_modules/libheif-js/libheif-wasm/LICENSE",
  // The window
  "renderer/mathlive/index.js": "node_modules/mathlive/mathlive.min.mjs",
  "renderer/mathlive/fonts": "node_modules/mathlive/fonts",
  "spelling/en.aff": "node_modules/dictionary-en/index.aff",
  "spelling/en.dic": "node_modules/dictionary-en/index.dic",
  "spelling/en.license": "node_modules/dictionary-en/license",
  "spelling/en-gb.aff": "node_modules/dictionary-en-gb/index.aff",
  "spelling/en-gb.dic": "node_modules/dictionary-en-gb/index.dic",
  "spelling/en-gb.license": "node_modules/dictionary-en-gb/license",
};
