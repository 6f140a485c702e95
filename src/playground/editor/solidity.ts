/** Highlighting and indentation for Solidity. It goes by tokens alone, so it copes with unfinished code. */
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { KEYWORDS } from "../../syntax/token";

interface State {
  inComment: boolean;
  /** How many brackets are open. */
  depth: number;
}

const RESERVED = new Set([...KEYWORDS, ..."delete error revert transient global solidity experimental".split(" ")]);
const TYPE = /^(address|bool|string|byte|bytes\d*|u?int\d*|u?fixed(\d+x\d+)?|[A-Z]\w*[a-z]\w*)$/;
const ATOM = /^(true|false|wei|gwei|ether|seconds|minutes|hours|days|weeks|msg|block|tx|abi|this|super|_)$/;

export const solidity = StreamLanguage.define<State>({
  name: "solidity",
  startState: () => ({ inComment: false, depth: 0 }),
  token,
  indent: ({ depth }, textAfter, { unit }) => unit * Math.max(0, depth - Number(/^[})\]]/.test(textAfter))),
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    indentOnInput: /^\s*[})\]]$/,
  },
});

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^(hex|unicode)?("([^"\\]|\\.)*"?|'([^'\\]|\\.)*'?)/)) return "string";
  if (stream.match(/^(0x[\da-f_]*|\d[\d_.]*(e-?\d+)?)/i)) return "number";
  if (stream.match(/^[\w$]+/)) return styleOfWord(stream.current(), stream.peek() === "(");
  const mark = stream.next()!;
  if ("{([".includes(mark)) state.depth++;
  if ("})]".includes(mark)) state.depth = Math.max(0, state.depth - 1);
  return null;
}

function styleOfWord(word: string, isCalled: boolean): string | null {
  if (ATOM.test(word)) return "atom";
  if (RESERVED.has(word)) return "keyword";
  if (TYPE.test(word)) return "typeName";
  return isCalled ? "labelName" : null;
}
