// Puts the engine, the scripts, the styles and the fonts together in one folder.

import { createHash } from "node:crypto";
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";

import { build } from "esbuild";

const WEB = resolve(import.meta.dirname, "..");
const OPTIONS = { bundle: true, minify: true, target: ["chrome111", "firefox121", "safari16.4"] };

/**
 * KaTeX offers each font in three formats, and every browser that runs the page reads the first.
 * @type {import("esbuild").Plugin}
 */
const onlyWoff2 = {
  name: "only-woff2",
  setup(bundler) {
    bundler.onLoad({ filter: /katex.*\.css$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/,\s*url\([^)]*\.(woff|ttf)\) format\("\w+"\)/g, ""),
      loader: "css",
    }));
  },
};

/**
 * Each name holds a hash of the contents, so that no cache can mix two builds.
 * @param {string} entry
 * @param {string} folder
 * @param {Record<string, string>} names
 * @returns {Promise<string>} The name of the file written.
 */
async function bundle(entry, folder, names = {}) {
  const { metafile } = await build({
    ...OPTIONS,
    entryPoints: [join(WEB, "src", entry)],
    outdir: folder,
    entryNames: "[name]-[hash]",
    assetNames: "fonts/[name]",
    metafile: true,
    // The decoder looks there for its module only if it is not given one.
    logOverride: { "empty-import-meta": "silent" },
    loader: { ".woff2": "file" },
    plugins: [onlyWoff2],
    define: Object.fromEntries(Object.entries(names).map(([name, value]) => [name, JSON.stringify(value)])),
  });
  return basename(Object.entries(metafile.outputs).find(([, output]) => output.entryPoint)?.[0] ?? "");
}

/** @returns {Promise<string>} */
async function licences() {
  const packages = ["katex/LICENSE", "idb-keyval/LICENCE", "brotli-dec-wasm/LICENSE-MIT.txt"];
  const texts = packages.map(
    async (path) => `${dirname(path)}\n\n${await readFile(join(WEB, "node_modules", path), "utf8")}`,
  );
  return [`adjoin\n\n${await readFile(join(WEB, "../LICENSE"), "utf8")}`, ...(await Promise.all(texts))].join("\n\n");
}

/**
 * @param {string} folder
 * @param {string} name With a `*` for the hash.
 * @param {Buffer} bytes
 * @returns {Promise<string>} The name of the file written.
 */
async function writeHashed(folder, name, bytes) {
  const hashed = name.replace("*", createHash("sha256").update(bytes).digest("hex").slice(0, 16));
  await writeFile(join(folder, hashed), bytes);
  return hashed;
}

/**
 * @param {string} engine The path of the WebAssembly module.
 * @param {string} folder
 * @param {boolean} isDraft Whether to compress quickly rather than well.
 * @returns {Promise<number>} The bytes of the compressed engine.
 */
export async function assemble(engine, folder, isDraft) {
  const params = { [constants.BROTLI_PARAM_QUALITY]: isDraft ? 2 : 11, [constants.BROTLI_PARAM_LGWIN]: 24 };
  const packed = brotliCompressSync(await readFile(engine), { params });
  const decoder = await readFile(join(WEB, "node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm"));
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder);
  const ENGINE_FILE = await writeHashed(folder, "engine-*.wasm.br", packed);
  const DECODER_FILE = await writeHashed(folder, "decoder-*.wasm.gz", gzipSync(decoder, { level: 9 }));
  const { outputFiles } = await build({ ...OPTIONS, entryPoints: [join(WEB, "src/worker.ts")], write: false });
  const WORKER_CODE = outputFiles[0]?.text ?? "";
  const page = (await readFile(join(WEB, "src/index.html"), "utf8"))
    .replace("MAIN_FILE", await bundle("main.ts", folder, { ENGINE_FILE, DECODER_FILE, WORKER_CODE }))
    .replace("STYLE_FILE", await bundle("style/index.css", folder));
  await writeFile(join(folder, "index.html"), page);
  await writeFile(join(folder, "licences.txt"), await licences());
  await copyFile(join(WEB, "src/icon.svg"), join(folder, "icon.svg"));
  return packed.length;
}
