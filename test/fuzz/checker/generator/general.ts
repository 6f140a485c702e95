/** A program of the compiler's own fuzzer, with a probe in the place of each value that it logs. */
import { keccak256Hex } from "../../../../src/support/keccak";
import type { Choices } from "../../choices";
import { generateGeneral } from "../../solidity/general/generator";
import { MAIN, USERS } from "../accounts";
import { FILE, type Probe, type Step, type Subject, marker } from "../subject";
import { unsigned } from "./probes";

export function adaptGeneral(choices: Choices): Subject {
  const viaIR = choices.oneIn(3);
  const { sources, evmVersion, calls } = generateGeneral(choices);
  const probes: Probe[] = [];
  const source = sources[FILE].replace(/^( *)emit Seen\(([^;]*)\);$/gm, (_, indent, value) => {
    const name = `seen${probes.length}`;
    probes.push({ terms: [unsigned(name)], claims: [], seed: choices.below(2 ** 31) });
    return [`uint256 ${name} = ${value};`, marker(probes.length - 1)].map((line) => indent + line).join("\n");
  });
  const history = calls.map(({ signature, data, value }, i): Step => {
    const selector = i > 0 && signature ? keccak256Hex(signature).slice(0, 8) : "";
    const message = { to: i > 0 ? MAIN : "", name: signature, data: selector + data, value: BigInt(value) };
    return { ...message, from: USERS[0], credit: 0n, wait: 12n, moves: [] };
  });
  return { theme: "general", source, probes, evmVersion, viaIR, isDeep: false, history };
}
