/** Tells of code that was, or still is, too large to deploy, and says what makes it so. */
import { type Part, PartKind } from "../artifacts/sizes/breakdown";
import type { Diagnostics } from "../source/diagnostics";
import type { ContractDefinition } from "../syntax/tree";
import type { CodeSize, ContractSizes } from "./contract-sizes";
import type { Concession } from "./fit-to-size";

const LISTED_PARTS = 5;

export function tellOfConcession(
  contract: ContractDefinition,
  { runs, formerSize }: Concession,
  { deployed }: ContractSizes,
  diagnostics: Diagnostics,
): void {
  const aim = runs === 0 ? "for size alone" : `for ${runs} runs`;
  diagnostics.info(
    0,
    contract,
    `\`${contract.name}\` is too large to deploy at the given \`runs\`, so it is optimised ${aim}: ` +
      `its code takes ${deployed.size} bytes instead of ${formerSize}.`,
  );
}

/** Hardhat knows these warnings by their first words. */
export function warnOfSizes(
  contract: ContractDefinition,
  { deployed, creation }: ContractSizes,
  isOptimised: boolean,
  diagnostics: Diagnostics,
): void {
  const check = (code: number, noun: string, { size, limit, parts }: CodeSize): void => {
    if (limit === null || size <= limit) return;
    const largest = parts.slice(0, LISTED_PARTS);
    const excess = size - limit;
    diagnostics
      .warning(code, contract, `Contract ${noun} size is ${size} bytes, and Ethereum deploys at most ${limit}.`)
      .help(
        `${excess} ${excess === 1 ? "byte" : "bytes"} must go: ${advice(largest, isOptimised)}. The largest parts, in bytes:` +
          largest.map((part) => `\n${String(part.size).padStart(8)}  ${part.name}`).join(""),
      );
  };
  check(5574, "code", deployed);
  check(3860, "initcode", creation);
}

/** Fewer runs are advised only for embedded contracts, which are never shrunk for the sake of the one that holds them. */
function advice(largest: readonly Part[], isOptimised: boolean): string {
  const embeds = largest.some(({ kind }) => kind === PartKind.Embedded);
  const remedy = embeds ? "deploy the embedded contracts separately" : "move code into external libraries";
  if (!isOptimised) return `switch the optimiser on, or ${remedy}`;
  return embeds ? `${remedy}, or lower \`optimizer.runs\` to shrink them` : remedy;
}
