/** z3, in the thread that calls it. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The part of the Emscripten module that is used. Its typed wrapper would run each query in yet another thread. */
interface Z3Module {
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _Z3_global_param_reset_all(): void;
  _Z3_eval_smtlib2_string(context: number, commands: number): number;
  _set_noop_error_handler(context: number): void;
  _malloc(size: number): number;
  _free(pointer: number): void;
  HEAPU8: Uint8Array;
}

/** Compiled WebAssembly, which threads can share. */
export type Z3Code = object;

/** Node's type declarations lack it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => Z3Code;
  Instance: new (code: Z3Code, imports: object) => object;
};

export class Z3 {
  private context: number | undefined;

  private constructor(
    private readonly module: Z3Module,
    readonly code: Z3Code,
  ) {}

  /**
   * @param from A file from which the package z3-solver can be found.
   * @param known The code of an earlier instance, which V8 has optimised by now.
   */
  static async load(from: string, known?: Z3Code): Promise<Z3> {
    const require = createRequire(from);
    const create: (options: object) => Promise<Z3Module> = require("z3-solver/build/z3-built.js");
    const code = known ?? new WebAssembly.Module(readFileSync(require.resolve("z3-solver/build/z3-built.wasm")));
    const module = await create({
      // The standard streams are the compiler's.
      print: () => {},
      printErr: () => {},
      instantiateWasm: (imports: object, receive: (instance: object, code: Z3Code) => object) =>
        receive(new WebAssembly.Instance(code, imports), code),
    });
    return new Z3(module, code);
  }

  /** Runs SMT-LIB commands, and gives what they print. If it throws, as for lack of memory, the instance is spoilt. */
  run(commands: string): string {
    const { module } = this;
    this.context ??= this.createContext();
    // Emscripten would pass a string on the stack, which a large query overflows.
    const bytes = Buffer.from(`${commands}\0`, "latin1");
    const input = module._malloc(bytes.length);
    module.HEAPU8.set(bytes, input);
    const output = module._Z3_eval_smtlib2_string(this.context, input);
    module._free(input);
    return Buffer.from(module.HEAPU8.subarray(output, module.HEAPU8.indexOf(0, output))).toString("latin1");
  }

  /** Forgets all commands so far. `(reset)` would keep the options, and the count of work done. */
  forget(): void {
    if (this.context !== undefined) this.module._Z3_del_context(this.context);
    this.context = undefined;
    this.module._Z3_global_param_reset_all();
  }

  private createContext(): number {
    const config = this.module._Z3_mk_config();
    const context = this.module._Z3_mk_context(config);
    this.module._Z3_del_config(config);
    // The default handler exits. With this one, an error is only printed.
    this.module._set_noop_error_handler(context);
    return context;
  }
}
