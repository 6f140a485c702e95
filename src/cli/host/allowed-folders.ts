import { isInside, realPath } from "./files";

/** The places that imports may read from. Paths are compared after `..` and symbolic links are followed. */
export class AllowedFolders {
  private readonly folders = new Set<string>();

  constructor(folders: readonly string[]) {
    for (const folder of folders) this.add(folder);
  }

  add(folder: string): void {
    this.folders.add(realPath(folder));
  }

  includes(path: string): boolean {
    const real = realPath(path);
    for (const folder of this.folders) if (isInside(folder, real)) return true;
    return false;
  }
}
