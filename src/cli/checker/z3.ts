/** z3, in the thread that calls it. */
import { createRequire } from "node:module";

/** The part of the Emscripten module that is used. Its typed wrapper would run each query in yet another thread. */
interface Z3Module {
  _Z3_mk_config(): number;
  _Z3_mk_context(config: number): number;
  _Z3_eval_smtlib2_string(context: number, commands: number): number;
  _malloc(size: number): number;
  _free(pointer: number): void;
  HEAPU8: Uint8Array;
}

/** Gives a function that runs SMT-LIB commands, and gives what they print. */
export async function loadZ3(from: string): Promise<(commands: string) => string> {
  const create: () => Promise<Z3Module> = createRequire(from)("z3-solver/build/z3-built.js");
  const z3 = await create();
  const context = z3._Z3_mk_context(z3._Z3_mk_config());
  return (commands) => {
    // Emscripten would pass a string on the stack, which a large query overflows.
    const bytes = Buffer.from(`${commands}\0`, "latin1");
    const input = z3._malloc(bytes.length);
    z3.HEAPU8.set(bytes, input);
    const output = z3._Z3_eval_smtlib2_string(context, input);
    z3._free(input);
    return Buffer.from(z3.HEAPU8.subarray(output, z3.HEAPU8.indexOf(0, output))).toString("latin1");
  };
}
