/** The outputs that describe the generated code must agree with the code. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { sha256 } from "@noble/hashes/sha2";
import { ipfsHash } from "../../src/artifacts/metadata/ipfs";
import { swarmHash } from "../../src/artifacts/metadata/swarm";
import { immediateSize, Opcode } from "../../src/evm/opcodes";
import { compileObject, type InputSettings } from "../../src/index";
import { linkBytecode } from "../../src/linker";
import { fromHex, toHex } from "../../src/support/bytes";
import { HEADER, inputOf } from "../driver/inputs";
import { Chain } from "../harness/chain";

const SOURCE = `
  library Far { function id(uint x) public pure returns (uint) { return x; } }
  contract C {
    uint immutable seed = 0xabcdef + msg.data.length;
    function walk(uint n) internal view returns (uint) { return n == 0 ? seed : walk(n - 1) + 1; }
    function f(uint n) external view returns (uint) { return Far.id(walk(n)) + seed; }
  }`;

function build(settings: InputSettings = {}, source = SOURCE) {
  const output = compileObject(inputOf({ "a:b.sol": source }, ["*"], settings));
  return { ...output, ...output.contracts!["a:b.sol"].C } as any;
}

/** Each instruction with its entry of the source map. */
function mapped({ object, sourceMap }) {
  const bytes = fromHex(object.replace(/__.{36}__/g, "0".repeat(40)));
  let [offset, fields] = [0, []];
  return sourceMap.split(";").map((entry) => {
    fields = Array.from({ length: 5 }, (_, i) => entry.split(":")[i] || fields[i]);
    const [start, length, file] = fields.map(Number);
    const instruction = {
      offset,
      opcode: bytes[offset],
      following: 0,
      jump: fields[3],
      text: file < 0 ? "" : (HEADER + SOURCE).substr(start, length),
    };
    offset += 1 + immediateSize(bytes[offset]);
    return { ...instruction, following: bytes[offset] };
  });
}

test("the source map has one entry an instruction, and places calls and returns", () => {
  const { deployedBytecode } = build().evm;
  const instructions = mapped(deployedBytecode);
  assert.equal(instructions.at(-1).following, Opcode.INVALID);
  assert.equal(instructions.find(({ opcode }) => opcode === Opcode.DELEGATECALL).text, "Far.id(walk(n))");
  const jumps = instructions.filter(({ jump }) => jump !== "-");
  assert.ok(jumps.every(({ opcode }) => opcode === Opcode.JUMP));
  assert.ok(jumps.some(({ jump, text }) => jump === "i" && text === "walk(n - 1)"));
  assert.ok(jumps.some(({ jump, text }) => jump === "o" && text.startsWith("function walk")));

  const [key, data] = Object.entries<any>(deployedBytecode.functionDebugData).find(([key]) =>
    key.startsWith("@walk_"),
  )!;
  assert.deepEqual([key, data.parameterSlots, data.returnSlots], [`@walk_${data.id}`, 1, 1]);
  const entry = instructions.find(({ offset }) => offset === data.entryPoint);
  assert.deepEqual([entry.opcode, entry.text.slice(0, 13)], [Opcode.JUMPDEST, "function walk"]);
});

test("link references mark the placeholders, and linking later equals linking at once", () => {
  const address = `0x${"12".repeat(20)}`;
  const metadata = { appendCBOR: false };
  const [open, linked] = [build({ metadata }), build({ metadata, libraries: { "a:b.sol": { Far: address } } })];
  for (const part of ["bytecode", "deployedBytecode"]) {
    const { object, linkReferences } = open.evm[part];
    const found = [...object.matchAll(/__\$\w{34}\$__/g)].map(({ index }) => ({ start: index / 2, length: 20 }));
    assert.deepEqual(linkReferences, { "a:b.sol": { Far: found } });
    assert.equal(linkBytecode(object, { "a:b.sol:Far": address }), linked.evm[part].object);
    assert.deepEqual(linked.evm[part].linkReferences, {});
  }
});

test("immutable references are where the constructor writes, under the variable's AST id", async () => {
  const { evm, sources } = build({ libraries: { "a:b.sol": { Far: `0x${"12".repeat(20)}` } } });
  const variable = sources["a:b.sol"].ast.nodes[2].nodes[0];
  const expected = fromHex(evm.deployedBytecode.object);
  for (const { start, length } of evm.deployedBytecode.immutableReferences[variable.id])
    expected.set([0xab, 0xcd, 0xef], start + length - 3);
  const chain = await Chain.create();
  assert.equal(await chain.code((await chain.send({ data: evm.bytecode.object })).created!), toHex(expected));
});

test("the CBOR tail holds the metadata's hash, and names Solstice rather than solc", () => {
  const hex = (text) => Buffer.from(text).toString("hex");
  const compiler = `68${hex("solstice")}43[0-9a-f]{6}`;
  const tails = {
    ipfs: (bytes) => `a264${hex("ipfs")}5822${toHex(ipfsHash(bytes, sha256))}${compiler}0037`,
    bzzr1: (bytes) => `a265${hex("bzzr1")}5820${toHex(swarmHash(bytes))}${compiler}0036`,
    none: () => `a1${compiler}000e`,
  };
  for (const [bytecodeHash, tail] of Object.entries(tails)) {
    const { evm, metadata } = build({ metadata: { bytecodeHash } } as InputSettings);
    assert.match(evm.deployedBytecode.object, new RegExp(`fe${tail(Buffer.from(metadata))}$`));
  }
  assert.doesNotMatch(build({ metadata: { appendCBOR: false } }).evm.deployedBytecode.object, new RegExp(compiler));
});

test("the listings spell the code out", () => {
  const content =
    'object "A" { code { sstore(7, 0x0100) return(dataoffset("B"), datasize("B")) } object "B" { code { invalid() } } }';
  const { evm } = compileObject({ ...inputOf({}, ["evm"]), language: "Yul", sources: { y: { content } } }).contracts!.y
    .A;
  assert.match(evm!.bytecode!.opcodes!, /^PUSH2 0x100 PUSH1 0x7 SSTORE .* RETURN /);
  assert.match(
    evm!.assembly!,
    /\/\* "y":20:37 {2}sstore\(7, 0x0100\) \*\/\n(.*\n)* {2}sstore\n[^]*sub_0: assembly \{\n[^]* {6}invalid\n\}/,
  );
  assert.match(evm!.deployedBytecode!.object!, /^fe/);
});

test("code over the size limits gets the warnings that Hardhat looks for", () => {
  const source = `contract C { function f() external pure returns (string memory) { return "${"x".repeat(50000)}"; } }`;
  const warnings = (evmVersion) =>
    build({ evmVersion }, source).errors?.map((e) => `${e.errorCode} ${e.message.split(/ \d/)[0]}`);
  assert.deepEqual(warnings("shanghai"), ["5574 Contract code size is", "3860 Contract initcode size is"]);
  assert.deepEqual(warnings("paris"), ["5574 Contract code size is"]);
  assert.equal(warnings("homestead"), undefined);
});
