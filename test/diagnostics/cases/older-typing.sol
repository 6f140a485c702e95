// ==== 0.7 converts loosely | language 0.7.6
contract C {
    function f() public {
        uint a = uint(-1);
        int16 b = uint8(a);
        address payable c = address(a);
        msg.sender.transfer(-a);
        log0(0);
    }
}
// ----
// Warning 2072: int16 b
// Warning 2072: address payable c

// ==== 0.7 lacks the newer members | language 0.7.6
contract C {
    function f() public {
        block.chainid;
    }
}
// ----
// TypeError 9582: block.chainid

// ==== 0.8.3 lacks bytes.concat | language 0.8.3
contract C {
    function f() public {
        bytes.concat();
    }
}
// ----
// TypeError 9582: bytes.concat

// ==== 0.6 shifts a literal in the type of the amount | language 0.6.12
contract C {
    function f() public {
        uint8 n;
        uint8 a = 1 << n;
        a << int(1);
        now;
        this.f.gas(1)();
    }
}
// ----
// Warning 3149: a << int(1)

// ==== 0.7 shifts a literal in 256 bits | language 0.7.6
contract C {
    function f() public {
        uint8 n;
        uint8 a = 1 << n;
    }
}
// ----
// TypeError 9574: uint8 a = 1 << n

// ==== 0.6 inherits using for | language 0.6.12
library Tools { function id(uint n) internal pure returns (uint) { return n; } }
contract Safe { using Tools for uint; }
contract Till is Safe { function f(uint n) public pure returns (uint) { return n.id(); } }
// ----

// ==== 0.6 leaves mappings out of memory | language 0.6.12
contract C {
    struct P { uint x; mapping(uint => uint) m; }
    P p;
    function f() public { p = P(1); P memory q = p; q.m; }
}
// ----
// TypeError 4994: q.m

// ==== 0.6 spells suffixes with an underscore | language 0.6.12
contract C {
    uint n;
    function f() public { assembly { sstore(n_slot, n_offset) } }
}
// ----

// ==== 0.5 writes lengths, hides state and repeats events | language 0.5.17
contract Safe { uint[] s; event Paid(); }
contract Till is Safe { uint[] s; event Paid(); function f() public { s.length = s.push(1); } }
// ----

// ==== 0.5 finds abstract contracts by their missing bodies | language 0.5.17
contract Plan { function g() public; }
contract Till { function f() public { new Plan(); } }
// ----
// TypeError 4614: new Plan

// ==== 0.5 raises to a power in the common type | language 0.5.17
contract C {
    function f() public {
        uint8 a;
        uint b;
        uint8 c = a ** b;
    }
}
// ----
// TypeError 9574: uint8 c = a ** b

// ==== 0.4 scopes by function and infers with var | language 0.4.26
contract C {
    function f() public returns (uint) { late = 1; { uint late; } var (a, ) = (1, 2, 3); var (, b) = (1, 2, true); return b ? a : late; }
}
// ----
// Warning 2018: function f() public returns (uint) { late = 1… a : late; }

// ==== 0.4 packs arguments and treats contracts as addresses | language 0.4.26
contract C {
    function f(bytes data) public { address a = this; require(a.call(bytes4(sha3("g()", 1)), data) && this.balance > 0); }
}
// ----

// ==== 0.4 previews the rules of 0.5 on request | language 0.4.26
pragma experimental "v0.5.0";
contract Till { function f() public view { this.balance; keccak256(1); } }
// ----
// TypeError 3125: this.balance
// TypeError 7279: 1
