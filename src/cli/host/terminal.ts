/** The standard streams, by their descriptors: `process.stdout` would load Node's stream modules on every start. */
import { fstatSync, readSync, writeSync } from "node:fs";
import type { OutputDiagnostic } from "../../driver/standard-output";
import { isSystemError } from "./files";

export const enum Stream {
  Input,
  Output,
  Error,
}

export const enum Colour {
  Bold = 1,
  Dim = 2,
  Red = 31,
  Green = 32,
  Yellow = 33,
  Cyan = 36,
}

const SEVERITY_COLOURS = { error: Colour.Red, warning: Colour.Yellow, info: Colour.Cyan };

export function print(text: string, stream = Stream.Output): void {
  if (isTerminal(stream)) {
    // A Windows console shows text beyond ASCII only through Node's own stream.
    (stream === Stream.Output ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    const count = transfer(() => writeSync(stream, bytes, written));
    if (count === 0) return;
    written += count;
  }
}

export function printError(message: string): void {
  print(`${paint("Error:", Colour.Red, wantsColour(Stream.Error))} ${message}\n`, Stream.Error);
}

export function printDiagnostic(
  { formattedMessage, severity }: OutputDiagnostic,
  colour: boolean,
  stream = Stream.Error,
): void {
  const emphasise = (text: string): string => paint(text, SEVERITY_COLOURS[severity], colour);
  const text = formattedMessage
    .trimEnd()
    .replace(/^[^:\n]*:/, emphasise)
    .replace(/(?<=^ +\|\s+)\^+/gm, emphasise)
    .replace(/^( *(-->|\d* \|)|Help:|Note:)/gm, (margin) => paint(margin, Colour.Cyan, colour));
  print(`${text}\n\n`, stream);
}

export function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const count = transfer(() => readSync(Stream.Input, chunk));
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
  }
}

/** Retries while a non-blocking pipe is not ready. Gives 0 when its other end is closed. */
function transfer(attempt: () => number): number {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (error.code === "EPIPE" || error.code === "EOF") return 0;
      if (error.code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function isTerminal(stream: Stream): boolean {
  if (!fstatSync(stream).isCharacterDevice()) return false;
  return (stream === Stream.Input ? process.stdin : stream === Stream.Output ? process.stdout : process.stderr).isTTY;
}

export function wantsColour(stream: Stream): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(stream);
}

export function paint(text: string, colour: Colour, enabled: boolean): string {
  return enabled ? `\x1b[${colour}m${text}\x1b[0m` : text;
}

/** Shows one line of progress on a terminal, over the last one. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.env.TERM === "dumb" || !isTerminal(Stream.Error)) return;
  print(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`, Stream.Error);
}
