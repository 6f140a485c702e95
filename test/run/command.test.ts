import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CHECKOUT, COMMAND, Sandbox, solidity } from "../cli/sandbox";

const FILES = {
  "Token.sol": readFileSync(join(CHECKOUT, "examples/Token.sol")),
  "node_modules/maths/Maths.sol": solidity(
    "library Maths { function twice(uint x) public pure returns (uint) { return 2 * x; } }",
  ),
  "Bank.sol": solidity(`import "maths/Maths.sol";
    interface Vault { function open() external; }
    contract Bank {
      string public motto;
      constructor(string memory text, int) payable { motto = text; }
      function deposit() external payable returns (address who, uint doubled) { return (msg.sender, Maths.twice(msg.value)); }
      function pick(uint8) external pure returns (uint) { return 8; }
      function pick(uint16) external pure returns (uint) { return 16; }
      function time() external view returns (uint) { return block.timestamp; }
      receive() external payable {}
      fallback(bytes calldata data) external returns (bytes memory) { return data; }
    }`),
  "Broken.sol": solidity("contract Broken { uint x = true; }"),
};

const BANK = ["run", "Bank.sol", "--args", '"a, b", -1'];
const calls = (...texts: string[]) => texts.flatMap((text) => ["--call", text]);
const results = (output: string) => [...output.matchAll(/^ {2}returned (.*)/gm)].map((match) => match[1]);

test("prints results, events, reverts with their line, and gas; a revert fails the run but does not end it", (t) => {
  const to = `0x${"12".repeat(20)}`;
  const words = calls(`transfer(${to}, 5)`, "transfer{from: account1}(account0, 1)", "totalSupply()");
  const { status, stdout } = new Sandbox(t, FILES).run(["run", "Token.sol", "--args", "1000", ...words]);
  assert.equal(status, 1);
  assert.equal(
    stdout
      .slice(stdout.indexOf("Token.transfer"))
      .replace(/[\d,]+ \([\d,]+ in execution\)/g, "N")
      .replace(/sol:\d+:\d+/, "sol:L"),
    `Token.transfer(${to}, 5)
  emitted  Transfer(from: account0, to: ${to}, amount: 5)
  returned true
  gas      N

Token.transfer(account0, 1) from account1
  reverted InsufficientBalance(available: 0, needed: 1)
  at       Token.sol:L
           if (available < amount) revert InsufficientBalance(available, amount);
  gas      N

Token.totalSupply()
  returned 1000
  gas      N

`,
  );
});

test("links a package's library, and takes a sender and a value", (t) => {
  const sender = `0x${"34".repeat(20)}`;
  const words = calls("deposit()", "motto", ".sender account2", "deposit{value: 4}()", "receive()", ".balance");
  const output = new Sandbox(t, FILES).succeed([...BANK, "--sender", sender, "--value", "10", ...words]);
  assert.match(output, /^new Maths\(\) from 0x3434/);
  assert.deepEqual(results(output), [`(who: ${sender}, doubled: 20)`, '"a, b"', "(who: account2, doubled: 8)"]);
  assert.match(output, /Bank has 34 wei/);
});

test("chooses among overloads, calls the fallback, and moves the clock", (t) => {
  const words = calls("pick(300)", "pick(uint8)(1)", "fallback(0xbeef)", "time()", ".wait 1 hours", "time()");
  const output = new Sandbox(t, FILES).succeed(["run", "--args", "plain words", "7", "Bank.sol", ...words]);
  assert.match(output, /new Bank\("plain words", 7\)/);
  const [wide, narrow, echo, before, after] = results(output);
  assert.deepEqual([wide, narrow, echo, Number(after) - Number(before)], ["16", "8", "0xbeef", 3612]);
});

test("with no call and no terminal, lists the functions", (t) => {
  assert.match(new Sandbox(t, FILES).succeed(BANK), /deposit\(\) payable returns \(address who, uint256 doubled\)/);
});

const MISTAKES: [string[], RegExp][] = [
  [["run"], /Name the file/],
  [["run", "Absent.sol"], /Absent.sol does not exist/],
  [["run", "Broken.sol"], /TypeError[^]*Broken.sol:3/],
  [["run", "Token.sol"], /`constructor\(uint256 supply\)`. Give its arguments with --args/],
  [["run", "Token.sol", "--args", "many"], /`supply` of `constructor` \(uint256\) takes a whole number/],
  [["run", "Token.sol", "--args", "1", "--value", "1"], /nothing in Token is payable/],
  [[...BANK, "--contract", "Vault"], /cannot be deployed/],
  [[...BANK, "--value", "1e30"], /The sender has 10000 ether/],
  [[...BANK, ...calls("pick(1)")], /Write pick\(uint16\)\(1\) or pick\(uint8\)\(1\)/],
  [[...BANK, ...calls("time(1)")], /takes 0 arguments, but got 1/],
  [[...BANK, ...calls("time{value: 1}()")], /`time` is not payable/],
  [[...BANK, ...calls("tme()")], /no function `tme`.*time\(\)/],
];

for (const [words, message] of MISTAKES) {
  test(`explains: solstice ${words.join(" ")}`, (t) => {
    const { status, stderr } = new Sandbox(t, FILES).run(words);
    assert.match(stderr, message);
    assert.equal(status, 1);
  });
}

const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

test(
  "on a terminal, a prompt completes names and outlives mistakes",
  { skip: !hasScript && "util-linux's `script` provides the terminal", timeout: 120_000 },
  async (t) => {
    const command = `'${process.execPath}' '${COMMAND}' run Token.sol --args 9`;
    const env = { ...process.env, NO_COLOR: "1", TERM: "xterm" };
    const child = spawn("script", ["-qec", command, "/dev/null"], { cwd: new Sandbox(t, FILES).root, env });
    t.after(() => child.kill());
    let screen = "";
    child.stdout.on("data", (data) => (screen += data));
    const type = async (keys: string, expected: RegExp) => {
      screen = "";
      child.stdin.write(keys);
      while (!expected.test(screen)) await once(child.stdout, "data");
    };
    await type("", /Token> /);
    await type("nonsense(\r", /Error: Cannot read[^]*Token> /);
    await type("bal", /bal/);
    await type("\t", /anceOf\(/);
    await type("account0)\r", /returned 9[^]*Token> /);
    child.stdin.write(".exit\r");
    assert.deepEqual(await once(child, "exit"), [0, null]);
  },
);

test("only `run` loads the EVM, and its licence ships", () => {
  const read = (name: string) => readFileSync(join(CHECKOUT, "dist", name), "utf8");
  assert.match(read("run.js"), /@ethereumjs/);
  for (const name of ["command.js", "index.js", "playground.js"]) assert.doesNotMatch(read(name), /@ethereumjs/, name);
  assert.match(read("licences.txt"), /@ethereumjs\/evm [\d.]+ \(MPL-2.0\)[^]*Mozilla Public License/);
});
