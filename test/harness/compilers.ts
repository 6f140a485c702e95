/** Solstice and solc-js behind one call, and the few operations on their output that every runner needs. */
import { createRequire } from "node:module";

export interface Compiler {
  name: string;
  /** Standard JSON in and out, as objects. */
  compile(input: object, languageVersion?: string): any;
}

const load = createRequire(__filename);

/** Solstice, straight from its source. */
export const solstice: Compiler = {
  name: "Solstice",
  compile(input, languageVersion) {
    const api = load("../../src/index");
    return JSON.parse((languageVersion ? api.forVersion(languageVersion) : api).compile(JSON.stringify(input)));
  },
};

/** solc-js. An older language needs that release installed as `solc-VERSION`, here or under `NODE_PATH`. */
export const solc: Compiler = {
  name: "solc-js",
  compile(input, languageVersion) {
    const api = load(languageVersion ? `solc-${languageVersion}` : "solc");
    const compile = languageVersion?.startsWith("0.4.") ? api.compileStandardWrapper : api.compile;
    return JSON.parse(compile(JSON.stringify(input)));
  },
};

export function errorsOf(output: any): string[] {
  return (output.errors ?? []).filter((e: any) => e.severity === "error").map((e: any) => e.formattedMessage);
}

/** Fills in a bytecode's library placeholders from addresses keyed by `source:Library`. */
export function link(bytecode: any, libraries: ReadonlyMap<string, string>): string {
  let code: string = bytecode.object;
  for (const [source, references] of Object.entries<any>(bytecode.linkReferences ?? {})) {
    for (const [name, places] of Object.entries<any>(references)) {
      const address = libraries.get(`${source}:${name}`);
      if (!address) throw new Error(`The library ${name} is not deployed; add \`// library: ${name}\`.`);
      for (const { start } of places) code = code.slice(0, 2 * start) + address + code.slice(2 * start + 40);
    }
  }
  return code;
}
