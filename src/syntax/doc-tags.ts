/** One tag of a NatSpec comment. Text before any tag is a `notice`. */
export interface DocTag {
  /** Without the `@`. */
  readonly name: string;
  /** The first word after `@param`; empty for other tags. */
  readonly paramName: string;
  /** Its lines, joined by spaces. */
  readonly content: string;
}

const TAG = /[^@\n]*@([^ \t\n]*)[ \t\n]?/y;
const PARAMETER_NAME = /[ \t]*([A-Za-z_$][\w$]*)?/y;

/**
 * Splits a comment as solc does, since tools compare the result: an `@` anywhere in a line starts a tag, and what
 * stands before it in that line is dropped.
 */
export function parseDocTags(text: string): DocTag[] {
  const tags: { name: string; paramName: string; content: string }[] = [];
  for (let at = 0; at < text.length;) {
    TAG.lastIndex = at;
    const match = TAG.exec(text);
    if (match) at = TAG.lastIndex;
    const startsTag = tags.length === 0 || (match !== null && match[1] !== "");
    let paramName = "";
    if (match?.[1] === "param") {
      PARAMETER_NAME.lastIndex = at;
      paramName = PARAMETER_NAME.exec(text)![1] ?? "";
      at = PARAMETER_NAME.lastIndex;
    }
    let end = text.indexOf("\n", at);
    if (end < 0) end = text.length;
    if (startsTag) {
      while (isBlank(text[at])) at++;
      tags.push({ name: match ? match[1] : "notice", paramName, content: text.slice(at, end) });
    } else {
      const separator = at === text.length || isBlank(text[at]) ? "" : " ";
      tags[tags.length - 1].content += separator + text.slice(at, end);
    }
    at = end + 1;
  }
  return tags;
}

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}
