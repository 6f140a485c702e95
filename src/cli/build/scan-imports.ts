const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|(?<![\w$.])import(?![\w$])/g;

/** The paths that a source imports, found without parsing it: the parser needs the version that they help decide. */
export function scanImports(text: string): string[] {
  const paths: string[] = [];
  let inImport = false;
  for (const token of text.match(TOKEN) ?? []) {
    if (token[0] === "/") continue;
    if (inImport && token !== "import") paths.push(unescape(token.slice(1, -1)));
    inImport = token === "import";
  }
  return paths;
}

function unescape(literal: string): string {
  return literal.replace(
    /((?:\\x[0-9a-fA-F]{2})+)|\\u([0-9a-fA-F]{4})|\\\r?\n|\\(.)/g,
    (_, bytes?: string, unit?: string, other = "") => {
      if (bytes) return Buffer.from(bytes.replaceAll("\\x", ""), "hex").toString();
      return unit ? String.fromCharCode(parseInt(unit, 16)) : other;
    },
  );
}
