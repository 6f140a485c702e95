import { JumpKind, type Bytecode } from "../../backend/bytecode";
import { immediateSize, Opcode, opcodeInfo } from "../../evm/opcodes";
import type { SourceFile } from "../../source/source-file";
import type { Span } from "../../source/span";
import { bytesToBigInt, toHex } from "../../support/bytes";

const SNIPPET_LENGTH = 60;

/** Every byte read as an instruction, data included, as in solc's `opcodes`. */
export function opcodeListing({ bytes }: Bytecode): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 1 + immediateSize(bytes[at])) {
    text += `${opcodeInfo(bytes[at])?.name.toUpperCase() ?? upperHex(bytes.subarray(at, at + 1))} `;
    const size = immediateSize(bytes[at]);
    if (size === 0) continue;
    const operand = new Uint8Array(size);
    operand.set(bytes.subarray(at + 1, at + 1 + size));
    text += `${upperHex(operand)} `;
  }
  return text;
}

function upperHex(bytes: Uint8Array): string {
  return `0x${bytesToBigInt(bytes).toString(16).toUpperCase()}`;
}

/** The code for people to read, in the style of solc's `assembly`: labels, source ranges and embedded objects. */
export function assemblyListing(code: Bytecode, files: readonly SourceFile[]): string {
  return objectLines(code, files)
    .map((line) => `${line}\n`)
    .join("");
}

function objectLines(code: Bytecode, files: readonly SourceFile[]): string[] {
  const lines = instructionLines(code, files);
  let end = Math.min(code.codeSize + 1, code.bytes.length);
  code.segments.forEach(({ bytecode, offset, size }, index) => {
    end = Math.max(end, offset + size);
    if (!bytecode) lines.push("", `data_${index}: 0x${toHex(code.bytes.subarray(offset, offset + size))}`);
    else {
      lines.push("", `sub_${index}: assembly {`);
      for (const line of objectLines(bytecode, files)) lines.push(line && `    ${line}`);
      lines.push("}");
    }
  });
  if (end < code.bytes.length) lines.push("", `auxdata: 0x${toHex(code.bytes.subarray(end))}`);
  return lines;
}

function instructionLines(code: Bytecode, files: readonly SourceFile[]): string[] {
  const { bytes } = code;
  const offsets: number[] = [];
  const labels = new Map<number, string>();
  for (let at = 0; at < code.codeSize; at += 1 + immediateSize(bytes[at])) {
    offsets.push(at);
    if (bytes[at] === Opcode.JUMPDEST) labels.set(at, `tag_${labels.size + 1}`);
  }
  const labelPushes = new Set(code.labelPushes);
  const functionNames = new Map(code.functions.map(({ fn, offset }) => [offset, fn.name]));
  const holes = new Map<number, string>();
  for (const { name, offset } of code.linkReferences) holes.set(offset, `linkerSymbol(${JSON.stringify(name)})`);
  for (const { name, offset } of code.immutableReferences) holes.set(offset, `immutable(${JSON.stringify(name)})`);

  const instruction = (at: number, jump: JumpKind): string => {
    if (labels.has(at)) return `${labels.get(at)}:${functionNames.has(at) ? `\t// ${functionNames.get(at)}` : ""}`;
    if (bytes[at] === Opcode.PUSH0) return "  0x00";
    const operand = bytes.subarray(at + 1, at + 1 + immediateSize(bytes[at]));
    if (operand.length > 0) {
      const label = labelPushes.has(at) ? labels.get(Number(bytesToBigInt(operand))) : undefined;
      return `  ${label ?? holes.get(at + 1) ?? `0x${toHex(operand)}`}`;
    }
    const name = opcodeInfo(bytes[at])?.name ?? `verbatimbytecode_${toHex(bytes.subarray(at, at + 1))}`;
    return `  ${name}${jump === JumpKind.Into ? "\t// in" : jump === JumpKind.OutOf ? "\t// out" : ""}`;
  };

  const lines: string[] = [];
  let lastComment = "";
  offsets.forEach((at, index) => {
    const comment = placeComment(code.spans[index], files);
    if (comment !== lastComment) lines.push((lastComment = comment));
    lines.push(instruction(at, code.jumps[index]));
  });
  return lines;
}

function placeComment(span: Span | null, files: readonly SourceFile[]): string {
  if (!span) return "    /* generated */";
  const text = files[span.file.index].text(span.start, Math.min(span.end, span.start + SNIPPET_LENGTH));
  const [line] = text.split(/\r?\n/);
  const isCut = line !== text || span.end - span.start > SNIPPET_LENGTH;
  const snippet = line.replaceAll("*/", "*\\/") + (isCut ? "..." : "");
  return `    /* ${JSON.stringify(span.file.name)}:${span.start}:${span.end}  ${snippet} */`;
}
