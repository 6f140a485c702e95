/** solc-js with its outputs kept on disk, for the parts that measure its code and not its speed. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { version as solcVersion } from "solc/package.json";
import { type Compiler, solc } from "../test/harness/compilers";

const FOLDER = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "solstice-bench");

export const cachedSolc: Compiler = {
  name: solc.name,
  compile(input, languageVersion) {
    const hash = createHash("sha256").update(JSON.stringify(input)).digest("hex");
    const path = join(FOLDER, `solc-${languageVersion ?? solcVersion}-${hash}.json`);
    if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));

    const output = solc.compile(input, languageVersion);
    // A run that is interrupted must not leave half a file under the final name.
    const draft = `${path}.${process.pid}`;
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(draft, JSON.stringify(output));
    renameSync(draft, path);
    return output;
  },
};
