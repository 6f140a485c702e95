/** Gathers a project's remappings: those it declares, then those implied by the libraries in lib/. */
import { join, posix } from "node:path";
import { parseRemapping, type Remapping } from "../../driver/import-paths";
import { CommandError } from "../command-error";
import { isFolder, realPath } from "../host/files";
import { foundrySetting } from "./foundry-config";
import type { ProjectFiles } from "./project-files";

export function findRemappings(root: string, files: ProjectFiles): Remapping[] {
  const own = declaredIn(root, "", files);
  const global = [...own];
  const scoped: Remapping[] = [];
  const visited = new Set([realPath(root)]);
  const isDeclared = ({ prefix }: Remapping): boolean =>
    own.some((other) => other.context === "" && prefix.startsWith(other.prefix));

  // Breadth first, so that the nearest library of a name is the one that everybody shares.
  const owners = [""];
  for (const owner of owners) {
    const folder = join(root, owner, "lib");
    const libraries = files.list(folder, (name) => isFolder(join(folder, name))).map((name) => `${owner}lib/${name}/`);
    const offered = [
      ...(owner === ""
        ? []
        : declaredIn(root, owner, files).filter(({ target }) => files.isFolder(join(root, target)))),
      ...libraries.flatMap((library) => impliedBy(root, library, files)),
    ];
    const prefixes = new Set<string>();
    for (const remapping of offered) {
      if (isDeclared(remapping) || prefixes.has(remapping.prefix)) continue;
      prefixes.add(remapping.prefix);
      const isTaken = global.some(({ context, prefix }) => context === "" && prefix === remapping.prefix);
      // A library's `src/=src/` or the like must not capture the project's own imports.
      const isLocal = owner !== "" && files.isFolder(join(root, remapping.prefix));
      if (isTaken || isLocal) scoped.push({ ...remapping, context: owner });
      else global.push(remapping);
    }
    for (const library of libraries) {
      const real = realPath(join(root, library));
      if (!visited.has(real)) owners.push(library);
      visited.add(real);
    }
  }
  return [...global, ...scoped];
}

export function formatRemapping({ context, prefix, target }: Remapping): string {
  return `${context}${context !== "" || prefix.includes(":") ? ":" : ""}${prefix}=${target}`;
}

/** The remappings in the remappings.txt and foundry.toml of `owner`, a folder of the project, as seen from the root. */
function declaredIn(root: string, owner: string, files: ProjectFiles): Remapping[] {
  const lines = files.text(join(root, owner, "remappings.txt")).split(/\r\n?|\n/);
  const configured = foundrySetting(files.text(join(root, owner, "foundry.toml")), "remappings");
  const entries = [
    ...configured.map((text) => ({ text, place: `${owner}foundry.toml` })),
    ...lines.map((text, index) => ({ text: text.trim(), place: `${owner}remappings.txt:${index + 1}` })),
  ];
  return entries.flatMap(({ text, place }) => {
    if (text === "" || /^(#|\/\/)/.test(text)) return [];
    const remapping = parseRemapping(text.replace(/\s*=\s*/, "=").replace(/\\+/g, "/"));
    if (!remapping)
      throw new CommandError(`${place}: "${text}" is not a remapping, which reads [context:]prefix=target.`);
    const { context, prefix, target } = remapping;
    const path = posix.join(posix.isAbsolute(target) ? "" : owner, target, prefix.endsWith("/") ? "/" : "");
    return {
      context: context && owner + context,
      prefix,
      target: /^\.\/?$/.test(path) || owner + target === "" ? "" : path,
    };
  });
}

/** A library's files are imported by its folder's name or its package's, with or without their `src/`. */
function impliedBy(root: string, library: string, files: ProjectFiles): Remapping[] {
  const sources = ["src/", "contracts/"].find((folder) => files.isFolder(join(root, library, folder))) ?? "";
  const names = [posix.basename(library), packageField(join(root, library), "name", files)];
  return names.flatMap((name) =>
    name === undefined
      ? []
      : [
          { context: "", prefix: `${name}/`, target: library + sources },
          { context: "", prefix: `${name}/${sources}`, target: library + sources },
        ],
  );
}

export function packageField(folder: string, field: "name" | "version", files: ProjectFiles): string | undefined {
  try {
    const value: unknown = JSON.parse(files.text(join(folder, "package.json")))[field];
    return typeof value === "string" ? value : undefined;
  } catch {
    return undefined;
  }
}
