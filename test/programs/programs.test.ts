import assert from "node:assert/strict";
import { relative } from "node:path";
import { test } from "node:test";
import { checkProgram, findPrograms } from "../harness/programs";

for (const path of findPrograms(__dirname)) {
  test(relative(__dirname, path), async () => {
    const { status, problems } = await checkProgram(path);
    assert.equal(status, "passed", problems.join("\n"));
  });
}
