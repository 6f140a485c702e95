import type { Callbacks } from "../standard-input";
import type { Soljson } from "./soljson";

/** solc-js's interface. */
export interface SolcJs {
  /** Standard JSON, from text to text. Every failure is among the output's `errors`. */
  compile(input: string, callbacks?: Callbacks): string;
  /** Such as `0.8.39+commit.501571ce.solstice.0.2.0`: the language's release, then Solstice's own. */
  version(): string;
  semver(): string;
  license(): string;
  /** Wraps a `soljson` module, Solstice's or that of solc 0.6 or later. */
  setupMethods(soljson: Soljson): SolcJs;
  readonly features: {
    readonly legacySingleInput: false;
    readonly multipleInputs: true;
    readonly importCallback: true;
    readonly nativeStandardJSON: true;
  };
  readonly lowlevel: { compileStandard(input: string, callbacks?: Callbacks): string };
}

export function solcJsInterface(compile: SolcJs["compile"], version: () => string, license: () => string): SolcJs {
  return {
    compile,
    version,
    semver: version,
    license,
    setupMethods: wrapSoljson,
    features: { legacySingleInput: false, multipleInputs: true, importCallback: true, nativeStandardJSON: true },
    lowlevel: { compileStandard: compile },
  };
}

/** Where `solc` is aliased to this package, tools hand it the builds of solc that they downloaded: those work too. */
export function wrapSoljson(soljson: Soljson): SolcJs {
  if (typeof soljson?._solidity_alloc !== "function")
    throw new Error("This is not the `soljson` module of Solstice, or of solc 0.6 or later.");
  const text = (name: string) => (): string => soljson.cwrap(name, "string", [])() as string;
  return solcJsInterface(
    (input, callbacks) => compileThrough(soljson, input, callbacks),
    text("solidity_version"),
    text("solidity_license"),
  );
}

function compileThrough(soljson: Soljson, input: string, callbacks?: Callbacks): string {
  const answer = (text: string, place: number): void => {
    const size = soljson.lengthBytesUTF8(text);
    const buffer = soljson.cwrap("solidity_alloc", "number", ["number"])(size) as number;
    soljson.stringToUTF8(text, buffer, size + 1);
    soljson.setValue(place, buffer, "*");
  };
  const callback = soljson.addFunction((_context, kind, data, contents, error) => {
    const read = soljson.UTF8ToString(kind) === "source" ? callbacks?.import : undefined;
    const result = read?.(soljson.UTF8ToString(data)) ?? { error: "no callback was given" };
    if ("error" in result) answer(result.error, error);
    else
      answer(
        typeof result.contents === "string" ? result.contents : new TextDecoder().decode(result.contents),
        contents,
      );
  }, "viiiii");
  try {
    return soljson.cwrap("solidity_compile", "string", ["string", "number", "number"])(input, callback, 0) as string;
  } finally {
    soljson.removeFunction(callback);
    soljson.cwrap("solidity_reset", null, [])();
  }
}
