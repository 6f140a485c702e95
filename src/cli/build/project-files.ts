import { readdirSync } from "node:fs";
import { decodeSource } from "../../source/decode";
import { attempting, isFile, isFolder, readBytes, statOf } from "../host/files";

/** A build's view of the disk. It remembers what it saw, so that `--watch` can tell when that is out of date. */
export class ProjectFiles {
  private readonly seen = new Map<string, { readonly look: () => string; readonly saw: string }>();

  hasChanged(): boolean {
    try {
      return [...this.seen.values()].some(({ look, saw }) => look() !== saw);
    } catch {
      // A folder went away while it was being listed.
      return true;
    }
  }

  isFile(path: string): boolean {
    this.remember(`file ${path}`, () => stampOf(path));
    return isFile(path);
  }

  isFolder(path: string): boolean {
    this.remember(`folder ${path}`, () => String(isFolder(path)));
    return isFolder(path);
  }

  bytes(path: string): Buffer {
    this.remember(`file ${path}`, () => stampOf(path));
    return readBytes(path);
  }

  /** Empty if there is no such file. */
  text(path: string): string {
    return this.isFile(path) ? decodeSource(readBytes(path)) : "";
  }

  /** The sorted names in a folder that `matters` accepts. Hidden ones never do. */
  list(folder: string, matters: (name: string) => boolean): string[] {
    const names = (): string[] =>
      isFolder(folder)
        ? readdirSync(folder)
            .filter((name) => !name.startsWith(".") && matters(name))
            .sort()
        : [];
    return attempting(`read ${folder}`, () => {
      this.remember(`list ${folder}`, () => names().join("/"));
      return names();
    });
  }

  private remember(key: string, look: () => string): void {
    if (!this.seen.has(key)) this.seen.set(key, { look, saw: look() });
  }
}

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}
