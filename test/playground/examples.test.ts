import assert from "node:assert/strict";
import { test } from "node:test";
import { readExamples } from "../../scripts/playground-examples.mjs";
import { mainContract } from "../../src/chain/contracts";
import { callablesOf, constructorOf, signatureOf } from "../../src/chain/signatures";
import { Workbench } from "../../src/chain/workbench";
import { DEFAULT_SETTINGS } from "../../src/playground/work/format";
import { compilerService } from "../../src/playground/workers/compiler-service";
import { CHECKOUT } from "../cli/sandbox";

for (const { title, files, arguments: drafts = {} } of readExamples(CHECKOUT)) {
  test(`the example "${title}" compiles cleanly, deploys, and takes the arguments that it suggests`, async () => {
    const work = { files, settings: DEFAULT_SETTINGS };
    const { build, fork, problems } = compilerService.compile(work);
    assert.deepEqual(
      problems.map(({ message }) => message),
      [],
    );
    const contract = mainContract(build!.contracts.filter(({ source }) => source === files[0].name))!;
    const unused = new Map<string, string[]>(Object.entries(drafts));
    const workbench = await Workbench.create(fork);
    const program = { build: build!, unoptimised: async () => build! };

    for (const entry of [constructorOf(contract.abi), ...callablesOf(contract.abi)]) {
      const key = `${contract.name}.${signatureOf(entry)}`;
      const fields = unused.get(key) ?? [];
      if (!unused.delete(key) && entry.type !== "constructor") continue;
      const count = entry.inputs?.length ?? 0;
      const [args, sending] = [fields.slice(0, count), { value: fields[count] }];
      const [outcome] =
        entry.type === "constructor"
          ? await workbench.deploy(program, contract.id, args, sending)
          : [await workbench.call(workbench.instances[0], entry, args, sending)];
      assert.equal(outcome.failure, undefined, key);
    }
    assert.deepEqual([...unused.keys()], []);
    assert.ok(compilerService.irHistory(work, contract).every(({ whole }) => whole.length === 2));
  });
}
