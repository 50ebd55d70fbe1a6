// Fetches and compiles the engine.
//
// It is stored compressed, since few hosts would compress it, and with Brotli, which takes a third less than gzip.
// Not all browsers offer that to scripts, so a small decoder comes with it.

import startDecoder, { decompress } from "brotli-dec-wasm/web";

export interface Build {
  /** Differs between builds, since a copy of one's memory means nothing to another. */
  name: string;
  module: WebAssembly.Module;
}

type Bytes = Uint8Array<ArrayBuffer>;

declare const ENGINE_FILE: string;
declare const DECODER_FILE: string;

/** Some hosts undo the compression on the way. */
async function fetched(file: string, unpack: (packed: Bytes) => Promise<BufferSource>): Promise<BufferSource> {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file}: ${response.status.toString()} ${response.statusText}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  return new TextDecoder().decode(bytes.subarray(0, 4)) === "\0asm" ? bytes : unpack(bytes);
}

function gunzipped(packed: Bytes): Promise<BufferSource> {
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export async function loadBuild(): Promise<Build> {
  const decoder = fetched(DECODER_FILE, gunzipped);
  const engine = await fetched(ENGINE_FILE, async (packed) => {
    await startDecoder({ module_or_path: await decoder });
    return decompress(packed) as Bytes;
  });
  return { name: ENGINE_FILE, module: await WebAssembly.compile(engine) };
}
