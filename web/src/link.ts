// What the fragment of an address holds. Browsers send it to no server.

/** In bytes. A short link could otherwise unpack to anything. */
const LONGEST = 4 << 20;

export type Link = { script: string } | { lesson: string };

export async function linkTo(script: string): Promise<string> {
  const packed = new Blob([script]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return new URL(`#s=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`, location.href).href;
}

function unpacked(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  let length = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next): void {
      length += chunk.length;
      if (length > LONGEST) next.error(new RangeError("too long"));
      else next.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream.pipeThrough(bounded)).text();
}

/** Rejects if the link is damaged, or too long. */
export async function readLink(fragment: string): Promise<Link | undefined> {
  const [, key, value = ""] = /^#(\w+)=(.*)$/s.exec(fragment) ?? [];
  if (key === "s") return { script: await unpacked(value) };
  if (key === "script") return { script: decodeURIComponent(value) };
  return key === "lesson" ? { lesson: value } : undefined;
}
