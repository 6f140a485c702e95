/** A link carries the work in its fragment, which a browser never sends to a server. */
import { damaged, FormatError, readWork, type Work, writeWork } from "./format";

const PREFIX = "#work=";
/** A short link can unpack to more than the page could hold. */
const MOST_BYTES = 2 ** 24;

export async function fragmentFor(work: Work): Promise<string> {
  const packed = new Blob([writeWork(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function carriesWork(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function workInFragment(fragment: string): Promise<Work> {
  const text = await unpack(fragment.slice(PREFIX.length)).catch((error: unknown) => {
    throw error instanceof FormatError ? error : damaged();
  });
  return readWork(text);
}

async function unpack(base64url: string): Promise<string> {
  const binary = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder();
  let text = "";
  for (let size = 0; ;) {
    const { value } = await reader.read();
    if (value === undefined) return text;
    size += value.length;
    if (size > MOST_BYTES) throw new FormatError("it holds more than 16 MiB.");
    text += decoder.decode(value, { stream: true });
  }
}
