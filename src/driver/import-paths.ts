/** Turns the path in an `import` into a source name. This is pure text: no file is looked at. */

export interface Remapping {
  /** Applies only to imports in sources whose name begins with this. */
  readonly context: string;
  readonly prefix: string;
  readonly target: string;
}

export function resolveImport(path: string, importer: string, remappings: readonly Remapping[]): string {
  return remap(isRelative(path) ? resolveRelative(path, importer) : path, importer, remappings);
}

/** Reads `[context:]prefix=target`; undefined if it is not of that form. */
export function parseRemapping(text: string): Remapping | undefined {
  const equals = text.indexOf("=");
  if (equals < 0) return undefined;
  const colon = text.slice(0, equals).indexOf(":");
  const prefix = text.slice(colon + 1, equals);
  if (prefix === "") return undefined;
  return { context: text.slice(0, Math.max(colon, 0)), prefix, target: text.slice(equals + 1) };
}

function isRelative(path: string): boolean {
  return /^\.\.?(\/|$)/.test(path);
}

/** Only the import's path is normalised. The importer's name may be a URL, or hold `..`, and stays as it is. */
function resolveRelative(path: string, importer: string): string {
  let name = parentOf(importer);
  for (const segment of path.split("/")) {
    if (segment === "..") name = name === "/" ? "" : parentOf(name);
    else if (segment !== "." && segment !== "") name += name === "" || name.endsWith("/") ? segment : `/${segment}`;
  }
  return name;
}

function parentOf(name: string): string {
  let end = name.lastIndexOf("/");
  if (end < 0) return "";
  while (end > 0 && name[end - 1] === "/") end--;
  return end === 0 ? "/" : name.slice(0, end);
}

/** The longest context wins, then the longest prefix, then the remapping given last. */
function remap(name: string, importer: string, remappings: readonly Remapping[]): string {
  let best: Remapping | undefined;
  for (const remapping of remappings) {
    if (!importer.startsWith(remapping.context) || !name.startsWith(remapping.prefix)) continue;
    const advantage = best
      ? remapping.context.length - best.context.length || remapping.prefix.length - best.prefix.length
      : 0;
    if (advantage >= 0) best = remapping;
  }
  return best ? best.target + name.slice(best.prefix.length) : name;
}
