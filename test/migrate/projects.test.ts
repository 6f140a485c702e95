/** Real projects, migrated with no edits by hand. The old code is compiled by Solstice, and the new by solc-js. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { keccak256Hex } from "../../src/support/keccak";
import { accountAddress, Chain } from "../harness/chain";
import { solc, solstice } from "../harness/compilers";
import { build, migrateSources, type Sources } from "./support";

const [OWNER, OTHER] = [accountAddress(0), accountAddress(1)];
const ETHER = 10n ** 18n;

function sourcesOf(folder: string): Sources {
  const root = join(__dirname, "../../node_modules", folder);
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".sol"));
  return Object.fromEntries(names.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(root, name), "utf8")]));
}

/** The contracts before and after. solc-js makes code for every file of the project. */
function migrateProject(sources: Sources, version: string, used: string[]) {
  const migration = migrateSources(sources);
  assert.deepEqual(
    migration.errors.map(({ message }) => message),
    [],
  );
  return [build(solstice, sources, version, used), build(solc, migration.sources)];
}

/** A chain that writes down what each call did. */
class Session {
  readonly record: object[] = [];

  constructor(readonly chain: Chain) {}

  async deploy(code: string, ...args: (bigint | string)[]): Promise<string> {
    const { created } = await this.chain.send({ data: code + encode(args) });
    assert.ok(created);
    return created;
  }

  async call(succeeds: boolean, to: string, signature: string, ...args: (bigint | string)[]): Promise<bigint> {
    const { success, output, logs } = await this.chain.send({
      to,
      data: keccak256Hex(signature).slice(0, 8) + encode(args),
    });
    assert.equal(success, succeeds, signature);
    this.record.push({ signature, output, logs, storage: this.chain.storage(to) });
    return BigInt(`0x0${output.slice(0, 64)}`);
  }
}

function encode(args: (bigint | string)[]): string {
  return args.map((arg) => (typeof arg === "string" ? arg : arg.toString(16)).padStart(64, "0")).join("");
}

async function useToken(code: string): Promise<object[]> {
  const session = new Session(await Chain.create());
  const token = await session.deploy(code);
  const call = (succeeds: boolean, signature: string, ...args: (bigint | string)[]) =>
    session.call(succeeds, token, signature, ...args);
  await call(true, "mint(address,uint256)", OWNER, 700n);
  await call(false, "mint(address,uint256)", OWNER, 301n);
  await call(true, "transfer(address,uint256)", OTHER, 200n);
  await call(false, "transfer(address,uint256)", OTHER, 501n);
  await call(true, "approve(address,uint256)", OTHER, 50n);
  await call(true, "burn(uint256)", 100n);
  await call(true, "pause()");
  await call(false, "transfer(address,uint256)", OTHER, 1n);
  await call(true, "unpause()");
  session.chain.sender = OTHER;
  await call(false, "mint(address,uint256)", OTHER, 1n);
  await call(false, "transferFrom(address,address,uint256)", OWNER, OTHER, 51n);
  await call(true, "transferFrom(address,address,uint256)", OWNER, OTHER, 50n);
  assert.equal(await call(true, "balanceOf(address)", OTHER), 250n);
  assert.equal(await call(true, "totalSupply()"), 600n);
  return session.record;
}

test("OpenZeppelin 1.12 compiles, and a token behaves as before", async () => {
  const token = `pragma solidity ^0.4.24;
    import "./token/ERC20/CappedToken.sol";
    import "./token/ERC20/PausableToken.sol";
    import "./token/ERC20/BurnableToken.sol";
    contract Coin is CappedToken(1000), BurnableToken, PausableToken {}`;
  const sources = { ...sourcesOf("openzeppelin-1/contracts"), "Coin.sol": token };
  const [before, after] = migrateProject(sources, "0.4.26", ["Coin.sol"]);
  assert.deepEqual(await useToken(after.Coin.code), await useToken(before.Coin.code));
});

test("OpenZeppelin 2.5 compiles, and a token behaves as before", async () => {
  const token = `pragma solidity ^0.5.0;
    import "./token/ERC20/ERC20Capped.sol";
    import "./token/ERC20/ERC20Pausable.sol";
    import "./token/ERC20/ERC20Burnable.sol";
    contract Coin is ERC20Capped(1000), ERC20Burnable, ERC20Pausable {}`;
  const [before, after] = migrateProject({ ...sourcesOf("openzeppelin-2"), "Coin.sol": token }, "0.5.17", ["Coin.sol"]);
  assert.deepEqual(await useToken(after.Coin.code), await useToken(before.Coin.code));
});

test("Uniswap v2 compiles, and a pair behaves as before", async () => {
  const sources = sourcesOf("@uniswap/v2-core/contracts");
  const [before, after] = migrateProject(sources, "0.5.16", Object.keys(sources));
  assert.deepEqual(await usePair(after), await usePair(before));
});

async function usePair({ ERC20, UniswapV2Factory }: ReturnType<typeof build>): Promise<unknown> {
  const session = new Session(await Chain.create());
  const call = session.call.bind(session);
  const factory = await session.deploy(UniswapV2Factory.code, OWNER);
  const tokens = [
    await session.deploy(ERC20.code, 1000n * ETHER),
    await session.deploy(ERC20.code, 1000n * ETHER),
  ].sort();
  const pair = (await call(true, factory, "createPair(address,address)", ...tokens)).toString(16).padStart(40, "0");
  await call(false, factory, "createPair(address,address)", ...tokens);
  await call(true, factory, "setFeeTo(address)", OTHER);
  await call(true, tokens[0], "transfer(address,uint256)", pair, 5n * ETHER);
  await call(true, tokens[1], "transfer(address,uint256)", pair, 10n * ETHER);
  const liquidity = await call(true, pair, "mint(address)", OWNER);

  const swap = (succeeds: boolean, amount: bigint) =>
    call(succeeds, pair, "swap(uint256,uint256,address,bytes)", 0n, amount, OTHER, 128n, 0n);
  const mostOut = (997n * 10n * ETHER) / (5000n + 997n);
  await call(true, tokens[0], "transfer(address,uint256)", pair, ETHER);
  await swap(false, mostOut + 1n);
  await swap(true, mostOut);
  await call(true, pair, "transfer(address,uint256)", pair, liquidity);
  await call(true, pair, "burn(address)", OWNER);
  assert.ok((await call(true, pair, "balanceOf(address)", OTHER)) > 0n, "the fee is minted");
  for (const getter of ["getReserves()", "price0CumulativeLast()", "name()", "MINIMUM_LIQUIDITY()"])
    await call(true, pair, getter);

  // The pair's address depends on its code, and the hashes in storage on its address.
  const text = JSON.stringify(session.record, (key, value) => (key === "storage" ? undefined : value));
  const { 3: domain, ...fixedSlots } = Object.fromEntries(
    [...session.chain.storage(pair)].filter(([slot]) => slot < 100n),
  );
  assert.ok(domain);
  return [JSON.parse(text.replaceAll(pair, "PAIR")), fixedSlots];
}
