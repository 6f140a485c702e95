/**
 * Loads solc-js so that it runs more than twice as fast, with the same answers.
 *
 * Any call that solc makes while a C++ destructor is pending leaves WebAssembly for a JavaScript `invoke_…` function,
 * only to have a `try` around it. That is most of its time. WebAssembly has a `try` of its own, so those functions are
 * replaced here by ones that never leave it. solc's own code is not changed.
 */
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import wrap from "solc/wrapper";
import loadWabt from "wabt";
import type { Compiler } from "../../harness/compilers";

/** What a call needs around it. In the trampolines' table, solc's own functions follow these. */
const RUNTIME = ["stackSave", "stackRestore", "_setThrew"];
/** More than solc has functions whose address it takes. */
const TABLE_SIZE = 1 << 16;

export async function loadQuickSolc(): Promise<Compiler> {
  const path = require.resolve("solc/soljson.js");
  const source = readFileSync(path, "utf8");
  const trampolines = await trampolinesFor([...source.matchAll(/function (invoke_[vi]i*)\(/g)].map(([, name]) => name));
  const table = trampolines.table as WebAssembly.Table;

  function Instance(module: WebAssembly.Module, imports: Record<string, Record<string, any>>) {
    // Each callback gets a small module of its own.
    if (table.get(0) !== null) return new WebAssembly.Instance(module, imports);
    for (const group of Object.values(imports)) {
      for (const [key, { name }] of Object.entries(group)) if (name in trampolines) group[key] = trampolines[name];
    }
    const instance = new WebAssembly.Instance(module, imports);
    const own = Object.values(instance.exports).find((each) => each instanceof WebAssembly.Table)!;
    RUNTIME.forEach((name, i) => table.set(i, instance.exports[exportedAs(name, source)]));
    for (let i = 0; i < own.length; i++) table.set(RUNTIME.length + i, own.get(i));
    return instance;
  }

  const soljson = { exports: {} };
  const load = compileFunction(source, ["module", "require", "__dirname", "WebAssembly"]);
  load(soljson, require, dirname(path), Object.create(WebAssembly, { Instance: { value: Instance } }));
  const { compile } = wrap(soljson.exports);
  return { name: "solc-js", compile: (input) => JSON.parse(compile(JSON.stringify(input))) };
}

function exportedAs(name: string, source: string): string {
  const match = new RegExp(`var ${name} = wasmExports\\["(\\w+)"\\]`).exec(source);
  if (!match) throw new Error(`This release of solc-js has no \`${name}\`; bring quick-solc.ts up to date.`);
  return match[1];
}

async function trampolinesFor(names: readonly string[]): Promise<WebAssembly.Exports> {
  const text = `(module (table (export "table") ${TABLE_SIZE} funcref) ${names.map(trampoline).join("\n")})`;
  const { buffer } = (await loadWabt()).parseWat("trampolines.wat", text, { exceptions: true }).toBinary({});
  return new WebAssembly.Instance(new WebAssembly.Module(buffer as BufferSource)).exports;
}

/** `invoke_vii` calls the function with a given index, which returns nothing (`v`) and takes two integers. */
function trampoline(name: string): string {
  const [returned, ...taken] = name.slice("invoke_".length);
  const result = returned === "i" ? "(result i32)" : "";
  const params = "(param i32) ".repeat(taken.length);
  return `(func (export "${name}") (param $index i32) ${params} ${result} (local $stack i32)
    (local.set $stack (call_indirect (result i32) (i32.const ${RUNTIME.indexOf("stackSave")})))
    (try ${result}
      (do (call_indirect ${params} ${result} ${taken.map((_, i) => `(local.get ${i + 1})`).join(" ")}
        (i32.add (local.get $index) (i32.const ${RUNTIME.length}))))
      (catch_all
        (call_indirect (param i32) (local.get $stack) (i32.const ${RUNTIME.indexOf("stackRestore")}))
        (call_indirect (param i32 i32) (i32.const 1) (i32.const 0) (i32.const ${RUNTIME.indexOf("_setThrew")}))
        ${result && "(i32.const 0)"})))`;
}
