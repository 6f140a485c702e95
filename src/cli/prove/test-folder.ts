/** Puts failures in a folder as Foundry tests. No file that is there is ever changed. */
import { lstatSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { foundryTest } from "../../prove/report/foundry-test";
import type { Report } from "../../prove/report/report";
import { nameOf } from "../../prove/report/targets";
import { CommandError } from "../command-error";
import { attempting, isFolder, readText, statOf, withForwardSlashes, writeWhole } from "../host/files";
import type { Batch } from "./batches";

interface Test {
  readonly stem: string;
  /** The text, given the name of its contract. */
  readonly write: (name: string) => string;
}

export class TestFolder {
  private readonly tests: Test[] = [];

  /** Refuses a bad path at once, rather than after the check. */
  constructor(private readonly folder: string) {
    if (folder === "") throw new CommandError("--write-tests needs a folder, such as test.");
    let existing = resolve(folder);
    while (!statOf(existing) && dirname(existing) !== existing) existing = dirname(existing);
    if (!isFolder(existing)) throw new CommandError(`Cannot write tests in ${folder}: ${existing} is not a folder.`);
  }

  add(report: Report, batch: Batch): void {
    const importPath = (source: string): string =>
      withForwardSlashes(relative(this.folder, batch.sources.get(source)!.path)).replace(/^(?!\.\.\/)/, "./");
    for (const failure of report.results.claims("fails")) {
      const { file, line, column } = report.place(failure.location);
      const place = `${file}:${line}:${column}`;
      this.tests.push({
        stem: `${nameOf(failure.verdict.contract)}_${failure.kind}_${line}`,
        write: (name) => foundryTest(failure, { ...batch, name, place, importPath }),
      });
    }
  }

  /** Gives the paths. A test gets the first name that is free, or that has the same test already. */
  write(): string[] {
    const paths = new Map<string, string>();
    const fresh = new Map<string, string>();
    for (const { stem, write } of this.tests) {
      for (let copy = 1; ; copy++) {
        const name = copy === 1 ? stem : `${stem}_${copy}`;
        const [path, text] = [join(this.folder, `${name}.t.sol`), write(name)];
        // Some file systems ignore case.
        if (paths.has(path.toLowerCase())) continue;
        if (!exists(path)) fresh.set(path, text);
        else if (readText(path)?.replaceAll("\r\n", "\n") !== text) continue;
        paths.set(path.toLowerCase(), path);
        break;
      }
    }
    writeWhole(fresh);
    return [...paths.values()];
  }
}

/** A link that leads nowhere counts. */
function exists(path: string): boolean {
  return attempting(`write ${path}`, () => lstatSync(path, { throwIfNoEntry: false })) !== undefined;
}
