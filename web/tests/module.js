// The page's engine under Node, through the page's own bindings.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

import { buildSync } from "esbuild";

const WEB = join(import.meta.dirname, "..");

const { outputFiles } = buildSync({
  entryPoints: [join(WEB, "src/instance.ts")],
  bundle: true,
  format: "esm",
  write: false,
});
const { Instance } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
const file = readdirSync(join(WEB, "dist")).find((name) => name.endsWith(".wasm.br"));
const module = new WebAssembly.Module(brotliDecompressSync(readFileSync(join(WEB, "dist", file))));

export function startEngine(listen = () => {}) {
  return new Instance(module, listen);
}
