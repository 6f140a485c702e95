/** Finds the file that an import means: in the project, through a remapping, or in node_modules. */
import { dirname, join, resolve } from "node:path";
import { type Remapping, resolveImport } from "../../driver/import-paths";
import { AllowedFolders } from "../host/allowed-folders";
import { realPath } from "../host/files";
import type { ProjectFiles } from "./project-files";
import { packageField } from "./remappings";

export interface Place {
  /** The source name that the compiler knows the file by. */
  readonly name: string;
  readonly path: string;
}

export interface Absence {
  readonly name: string;
  readonly reason: string;
}

export class Resolver {
  /** The folder of each npm package, by the first part of its sources' names. */
  private readonly packages = new Map<string, string>();
  private readonly allowed: AllowedFolders;

  /** @param remappings Gains an entry wherever an import means a second version of a package. */
  constructor(
    private readonly root: string,
    readonly remappings: Remapping[],
    sourceFolders: readonly string[],
    private readonly files: ProjectFiles,
  ) {
    const targets = remappings.map(({ target }) => resolve(root, target));
    this.allowed = new AllowedFolders([root, ...sourceFolders, ...targets]);
  }

  resolve(importPath: string, importer: Place): Place | Absence {
    const name = resolveImport(importPath, importer.name, this.remappings);
    const inProject = { name, path: resolve(this.root, name) };
    const place = this.files.isFile(inProject.path) ? inProject : this.inPackage(name, importPath, importer);
    if (!place || !this.files.isFile(place.path))
      return {
        name: place?.name ?? name,
        reason: "File not found in the project, its remappings, lib/ or node_modules.",
      };
    if (this.allowed.includes(place.path)) return place;
    return {
      name: place.name,
      reason: `${realPath(place.path)} is outside the project. A remapping to its folder allows it.`,
    };
  }

  private inPackage(name: string, importPath: string, importer: Place): Place | undefined {
    const [, packageName, rest] = /^((?:@[^/]+\/)?[^/.][^/]*)\/(.*)$/.exec(name) ?? [];
    if (packageName === undefined) return undefined;
    const key = importPath.startsWith(".") ? packageName : this.mount(packageName, importer);
    const folder = this.packages.get(key);
    if (folder === undefined) return undefined;
    if (key !== packageName)
      this.remappings.push({ context: importer.name, prefix: importPath, target: `${key}/${rest}` });
    return { name: `${key}/${rest}`, path: join(folder, rest) };
  }

  /** Gives the name of the package that the importer sees: `name@version` if the project sees another version. */
  private mount(packageName: string, importer: Place): string {
    const nearest = this.findPackage(packageName, dirname(realPath(importer.path)));
    const shared = this.packages.get(packageName) ?? this.findPackage(packageName, this.root) ?? nearest;
    if (shared === undefined) return packageName;
    this.register(packageName, shared);
    if (nearest === undefined || nearest === shared) return packageName;
    const version = packageField(nearest, "version", this.files);
    if (version === undefined || version === packageField(shared, "version", this.files)) return packageName;
    this.register(`${packageName}@${version}`, nearest);
    return `${packageName}@${version}`;
  }

  private register(key: string, folder: string): void {
    if (this.packages.has(key)) return;
    this.packages.set(key, folder);
    this.allowed.add(folder);
  }

  private findPackage(packageName: string, from: string): string | undefined {
    const folder = join(from, "node_modules", packageName);
    if (this.files.isFolder(folder)) return realPath(folder);
    return dirname(from) === from ? undefined : this.findPackage(packageName, dirname(from));
  }
}
