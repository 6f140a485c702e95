/** Small programs that between them make the back end use each of its means. */

const list = (count: number, item: (i: number) => string, separator: string) =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);

/** Holds 24 values that cannot be computed again, across a call of `callee`, and then needs each of them twice. */
const crowded = (name: string, callee: string) => `
  function ${name}(uint x) public returns (uint sum) {
    ${list(24, (i) => `uint v${i} = cells[${i}]; cells[${i}] = x;`, "\n")}
    for (uint i = 0; i < x; i++) sum ^= ${callee};
    ${list(48, (i) => `emit Seen(v${i % 24});`, "\n")}
  }`;

const crowdedContract = (extra: string) => `contract Crowded {
  event Seen(uint value);
  uint[24] cells;
  ${crowded("inner", "i")}
  ${crowded("outer", "inner(i)")}
  ${extra}
}`;

export const SUBJECTS = {
  ordinary: `
    library Scale { function up(uint x) external pure returns (uint) { return x * 10; } }
    contract Ordinary {
      uint constant KEY = 0x1f2e3d4c5b6a79880f1e2d3c4b5a69788796a5b4c3d2e1f00112233445566778;
      uint constant OTHER_KEY = 0x2f2e3d4c5b6a79880f1e2d3c4b5a69788796a5b4c3d2e1f00112233445566779;
      uint immutable limit;
      address immutable owner = msg.sender;
      uint total;
      mapping(address => uint) balances;
      constructor(uint most) { limit = most; }
      function add(address to, uint amount) external returns (uint) {
        require(msg.sender == owner, "not the owner");
        require(amount < limit, "too much");
        balances[to] += Scale.up(amount);
        return limit;
      }
      function exchange(uint value) external returns (uint) {
        unchecked { uint old = total; total = value; return old + 1; }
      }
      function gcd(uint a, uint b) public pure returns (uint) {
        while (b > 0) (a, b) = (b, a % b);
        return a;
      }
      function steps(uint n) public returns (uint count) {
        for (uint i = 0; i < 10; i++) if (n > 100) count += gcd(n, i); else total++;
      }
      function grade(uint x) external returns (uint) {
        if (x < 10) total++;
        if (x > 20) total += 2;
        if (total > 30) balances[msg.sender] = x;
        return x < 40 ? gcd(x, total) : total;
      }
      function keys(uint x) external view returns (uint) {
        ${list(6, (i) => `if (x == ${i}) revert Bad(${i < 3 ? "KEY" : "OTHER_KEY"}, total + ${i});`, "\n")}
        return x;
      }
      ${list(8, (i) => `function key${i}() external { total ^= ${i < 4 ? "KEY" : "OTHER_KEY"} & balances[address(${i})]; }`, "\n")}
      error Bad(uint key, uint value);
    }`,
  spilling: crowdedContract(""),
  parking: crowdedContract("function poke(uint at) external { assembly { mstore(at, 1) log0(0, 64) } }"),
};
