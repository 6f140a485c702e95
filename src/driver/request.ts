import { FORK_NAMES, forkNamed, type Fork } from "../evm/forks";
import { type CheckerSettings, readCheckerSettings } from "./checker-settings";
import { parseRemapping, type Remapping } from "./import-paths";
import { JsonField } from "./json-field";
import { Output, OutputSelection } from "./output-selection";
import { defaultFork } from "./releases";
import type { InputSource } from "./standard-input";

/** The standard input, validated and with its defaults filled in. */
export interface Request {
  readonly language: "Solidity" | "Yul";
  readonly sources: ReadonlyMap<string, InputSource>;
  readonly settings: Settings;
  readonly selection: OutputSelection;
}

export interface Settings {
  readonly fork: Fork;
  readonly optimise: boolean;
  readonly runs: number;
  readonly viaIR: boolean;
  /** Whether solc would optimise assembly, which rules out `msize()`. */
  readonly optimisesAssembly: boolean;
  readonly extensions: boolean;
  readonly experimental: boolean;
  readonly revertStrings: "default" | "strip" | "debug";
  readonly remappings: readonly Remapping[];
  /** Addresses, by `source:Library`. */
  readonly libraries: ReadonlyMap<string, bigint>;
  readonly appendCbor: boolean;
  readonly bytecodeHash: "ipfs" | "bzzr1" | "none";
  readonly useLiteralContent: boolean;
  readonly parseOnly: boolean;
  readonly checker: CheckerSettings;
}

/** Throws an `InputError` that names the first field at fault. */
export function readRequest(input: unknown, languageVersion: string): Request {
  const root = new JsonField(input ?? null).allowing("language", "sources", "settings", "auxiliaryInput");
  const language = readLanguage(root.member("language"));
  const sources = new Map(
    root
      .member("sources")
      .members()
      .map(([name, source]) => [name, readSource(source)]),
  );
  if (sources.size === 0) root.member("sources").refuse("must name at least one source");
  if (language === "Yul" && sources.size > 1) root.member("sources").refuse("must name exactly one source for Yul");

  const settingsField = root.member("settings");
  const settings = readSettings(settingsField, languageVersion);
  const selectionField = settingsField.member("outputSelection");
  const selection = new OutputSelection(selectionField);
  if (settings.parseOnly && selection.all & Output.NeedingCode)
    selectionField.refuse("asks for code, which `settings.stopAfter` rules out");
  return { language, sources, settings, selection };
}

function readLanguage(field: JsonField): Request["language"] {
  if (field.value === "SolidityAST" || field.value === "EVMAssembly")
    field.refuse(`is "${field.value}", but Solstice reads only source text: "Solidity" or "Yul"`);
  return field.oneOf(["Solidity", "Yul"]);
}

function readSource(field: JsonField): InputSource {
  field.allowing("content", "urls", "keccak256");
  const [content, urls, hash] = [field.member("content"), field.member("urls"), field.member("keccak256")];
  const keccak256 = hash.isPresent ? hash.string() : undefined;
  if (content.value instanceof Uint8Array) return { content: content.value, keccak256 };
  if (content.isPresent) return { content: content.string(), keccak256 };
  if (urls.elements().length === 0) field.refuse("needs `content`, or at least one entry in `urls`");
  return { urls: urls.elements().map((url) => url.string()), keccak256 };
}

function readSettings(field: JsonField, languageVersion: string): Settings {
  field.allowing(
    "debug",
    "evmVersion",
    "experimental",
    "extensions",
    "libraries",
    "metadata",
    "modelChecker",
    "optimizer",
    "outputSelection",
    "remappings",
    "stopAfter",
    "viaIR",
    "viaSSACFG",
  );
  const optimizer = field.member("optimizer").allowing("enabled", "runs", "details");
  // Both tune solc's own passes. They must be well formed, and do not change the code.
  optimizer.member("details").members();
  const optimise = optimizer.member("enabled").boolean(false);
  const viaSsa = field.member("viaSSACFG").boolean(false);
  const stopAfter = field.member("stopAfter");
  return {
    fork: readFork(field.member("evmVersion"), defaultFork(languageVersion)),
    optimise,
    optimisesAssembly: optimizer.member("details").member("yul").boolean(optimise),
    runs: optimizer.member("runs").count(200),
    viaIR: field.member("viaIR").boolean(viaSsa),
    extensions: field.member("extensions").boolean(false),
    experimental: field.member("experimental").boolean(false),
    revertStrings: readDebug(field.member("debug")),
    remappings: field.member("remappings").elements().map(readRemapping),
    libraries: readLibraries(field.member("libraries")),
    ...readMetadata(field.member("metadata")),
    parseOnly: stopAfter.isPresent && stopAfter.oneOf(["parsing"]) === "parsing",
    checker: readCheckerSettings(field.member("modelChecker"), languageVersion),
  };
}

function readFork(field: JsonField, fallback: Fork): Fork {
  if (field.value === "amsterdam")
    field.refuse(`is the experimental "amsterdam", but the newest target of Solstice is "${FORK_NAMES.at(-1)}"`);
  return forkNamed(field.oneOf(FORK_NAMES, FORK_NAMES[fallback]))!;
}

function readDebug(field: JsonField): Settings["revertStrings"] {
  field.allowing("revertStrings", "debugInfo");
  for (const component of field.member("debugInfo").elements()) {
    if (component.value === "ethdebug")
      component.refuse("asks for ethdebug, which Solstice does not write", "UnimplementedFeatureError");
    component.oneOf(["*", "location", "snippet", "ast-id"]);
  }
  const revertStrings = field.member("revertStrings");
  if (revertStrings.value === "verboseDebug")
    revertStrings.refuse('is "verboseDebug", which no compiler implements; use "debug"', "UnimplementedFeatureError");
  return revertStrings.oneOf(["default", "strip", "debug"], "default");
}

function readRemapping(field: JsonField): Remapping {
  return parseRemapping(field.string()) ?? field.refuse(`is "${field.value}", but must read "[context:]prefix=target"`);
}

function readLibraries(field: JsonField): Map<string, bigint> {
  const libraries = new Map<string, bigint>();
  for (const [source, byName] of field.members())
    for (const [name, address] of byName.members()) {
      if (!/^0x[0-9a-fA-F]{40}$/.test(address.string())) address.refuse('must be "0x" and 40 hexadecimal digits');
      libraries.set(`${source}:${name}`, BigInt(address.string()));
    }
  return libraries;
}

function readMetadata(field: JsonField): Pick<Settings, "appendCbor" | "bytecodeHash" | "useLiteralContent"> {
  field.allowing("appendCBOR", "bytecodeHash", "useLiteralContent");
  const appendCbor = field.member("appendCBOR").boolean(true);
  const hash = field.member("bytecodeHash");
  const bytecodeHash = hash.oneOf(["ipfs", "bzzr1", "none"], "ipfs");
  if (!appendCbor && hash.isPresent && bytecodeHash !== "none")
    hash.refuse('must be "none" or left out when `appendCBOR` is false');
  return { appendCbor, bytecodeHash, useLiteralContent: field.member("useLiteralContent").boolean(false) };
}
