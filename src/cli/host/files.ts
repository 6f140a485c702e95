import {
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { decodeSource } from "../../source/decode";
import { CommandError } from "../command-error";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EEXIST: "a file stands where a folder is needed",
  EISDIR: "it is a folder",
  ENAMETOOLONG: "its name is too long",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file stands where a folder is needed",
  EROFS: "the file system is read-only",
};

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}

/** Runs a file operation, and explains its failure as "Cannot `action`: reason." */
export function attempting<Result>(action: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new CommandError(`Cannot ${action}: ${REASONS[error.code!] ?? error.message}.`);
  }
}

export function readBytes(path: string): Buffer {
  return attempting(`read ${path}`, () => readFileSync(path));
}

/** Undefined if there is no such file. */
export function readText(path: string): string | undefined {
  return isFile(path) ? decodeSource(readBytes(path)) : undefined;
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** Undefined for a path that leads nowhere, whatever the reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path with every symbolic link followed, as far as it exists. */
export function realPath(path: string): string {
  if (statOf(path)) return realpathSync.native(path);
  const absolute = resolve(path);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(realPath(parent), relative(parent, absolute));
}

/** Whether `path` is `folder` or lies under it, going by their names alone. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export function withForwardSlashes(path: string): string {
  return path.split(sep).join("/");
}

/**
 * Writes files so that each is there whole or not at all, even if the process is killed or another writes it too.
 * None is put in place until all have been written.
 */
export function writeWhole(files: ReadonlyMap<string, string | Uint8Array>): void {
  const staged = new Map<string, string>();
  try {
    for (const [path, content] of files) {
      attempting(`write ${path}`, () => {
        if (isFolder(path)) throw new CommandError(`Cannot write ${path}: ${REASONS.EISDIR}.`);
        mkdirSync(dirname(path), { recursive: true });
        const temporary = join(dirname(path), `.solstice-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
        staged.set(temporary, path);
        writeFileSync(temporary, content, { flag: "wx", mode: statOf(path)?.mode });
      });
    }
    for (const [temporary, path] of staged) {
      attempting(`write ${path}`, () => renameSync(temporary, path));
      staged.delete(temporary);
    }
  } finally {
    for (const temporary of staged.keys()) rmSync(temporary, { force: true });
  }
}
