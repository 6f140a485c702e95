// Runs every *.test.ts under test/, or under the folders and files given. Node 20's runner takes no patterns.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const paths = process.argv.length > 2 ? process.argv.slice(2) : ["test"];
const files = paths
  .flatMap((path) =>
    statSync(path).isDirectory() ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [path],
  )
  .filter((file) => file.endsWith(".test.ts"))
  .sort();

const options = ["--import", "tsx", "--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
process.exitCode = spawnSync(process.execPath, [...options, ...files], { stdio: "inherit" }).status ?? 1;
