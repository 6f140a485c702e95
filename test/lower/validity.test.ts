import { join, relative } from "node:path";
import { test } from "node:test";
import { verify } from "../../src/ir/verifier";
import { ContractKind } from "../../src/syntax/tree";
import { findPrograms } from "../harness/programs";
import { readTestFile } from "../harness/test-file";
import { functionsOf, prepare } from "./support";

const PROGRAMS = join(__dirname, "../programs");

for (const path of findPrograms(PROGRAMS)) {
  const { sources, settings } = readTestFile(path);
  if (sources.size > 1) continue;
  const [source] = sources.values();
  test(`${relative(PROGRAMS, path)} lowers to valid IR`, () => {
    for (const flag of [false, true]) {
      const options = { viaIR: flag, marksStatements: flag, version: settings.get("languageVersion") };
      const { lowering, contracts } = prepare(source, options);
      for (const contract of Object.values(contracts)) {
        if (contract.abstract || contract.contractKind === ContractKind.Interface) continue;
        for (const object of [lowering.creation(contract), lowering.runtime(contract)])
          functionsOf(object).forEach(verify);
      }
    }
  });
}
