import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** `--debug` only keeps the names of the functions, for profiles and stack traces. */
const OPTIONS = "-O3 --runtime minimal --enable simd --noAssert --use abort= --debug".split(" ");

/** Compiles kernels/ into dist/kernels.wasm beside the worker that loads it, unless nothing in it has changed. */
export const kernels = {
  name: "kernels",
  setup: ({ onEnd, initialOptions }) => onEnd(() => compileIfChanged(initialOptions.absWorkingDir)),
};

async function compileIfChanged(root) {
  const target = join(root, "dist/kernels.wasm");
  const stampFile = join(root, "dist/kernels.stamp");
  const hash = createHash("sha256").update(OPTIONS.join());
  hash.update(await readFile(join(root, "node_modules/assemblyscript/package.json")));
  for (const name of await readdir(join(root, "kernels"))) hash.update(await readFile(join(root, "kernels", name)));
  const stamp = hash.digest("hex");
  if (existsSync(target) && stamp === (await readFile(stampFile, "utf8").catch(() => ""))) return;

  const { main } = await import("assemblyscript/asc");
  await mkdir(join(root, "dist"), { recursive: true });
  const files = ["kernels/index.ts", "--baseDir", root, "--outFile", "dist/kernels.wasm"];
  const { error, stderr } = await main([...files, ...OPTIONS]);
  if (error) throw new Error(`kernels/ does not compile:\n${stderr.toString()}`);
  await writeFile(stampFile, stamp);
}
