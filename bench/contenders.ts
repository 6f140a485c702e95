import { type Compiler, solstice } from "../test/harness/compilers";
import { cachedSolc } from "./solc-cache";

export interface Contender {
  name: string;
  compiler: Compiler;
  viaIR: boolean;
}

/** Every list of figures is in this order. */
export const CONTENDERS: readonly Contender[] = [
  { name: "Solstice", compiler: solstice, viaIR: false },
  { name: "solc legacy", compiler: cachedSolc, viaIR: false },
  { name: "solc via-IR", compiler: cachedSolc, viaIR: true },
];
