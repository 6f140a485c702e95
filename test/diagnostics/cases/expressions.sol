// ==== operators need fitting operands
contract C {
    function f() public {
        uint a;
        int b;
        a + b;
        a << b;
        a ** b;
        a >>> 1;
        -a;
        !a;
        true < false;
        "a" == "a";
        a += b;
    }
}
// ----
// TypeError 2271: a + b
// TypeError 2271: a << b
// TypeError 2271: a ** b
// TypeError 2271: a >>> 1
// TypeError 4907: -a
// TypeError 4907: !a
// TypeError 2271: true < false
// TypeError 2271: "a" == "a"
// TypeError 7366: a += b

// ==== constant arithmetic is exact and bounded
contract C {
    function f() public {
        uint a = (2**300 + 1) - 2**300;
        1 / 0;
        2**2**2**99;
        1 << 5000;
        2**0.5;
        1.5 & 1;
    }
}
// ----
// TypeError 2271: 1 / 0
// TypeError 2271: 2**2**99
// TypeError 2271: 1 << 5000
// TypeError 2271: 2**0.5
// TypeError 2271: 1.5 & 1

// ==== a number too large for any type
contract C {
    function f() public {
        2**256;
    }
}
// ----
// TypeError 3757: 2**256

// ==== the left operand decides the width of a shift or power
contract C {
    function f(uint8 a, uint b) public pure returns (uint) { return (a << b) + a ** b; }
}
// ----
// Warning 3149: a << b
// Warning 3149: a ** b

// ==== what can be assigned
contract C {
    uint constant K = 1;
    struct P { uint x; }
    uint[] s;
    function f(uint[] calldata a, P calldata p, bytes4 b) public { K = 2; a[0] = 1; p.x = 1; b[0] = 0; s.length = 0; f = f; (true ? s : s) = s; }
}
// ----
// TypeError 6520: K
// TypeError 6182: a[0]
// TypeError 4156: p.x
// TypeError 4360: b[0]
// TypeError 7567: s.length
// TypeError 4247: f
// TypeError 2212: true ? s : s
// TypeError 4247: true ? s : s

// ==== mappings are never copied
contract C {
    mapping(uint => uint) a;
    function f(mapping(uint => uint) storage p) internal { mapping(uint => uint) storage q = a; q = p; p = a; a = q; mapping(uint => uint) storage r; }
}
// ----
// TypeError 9214: p
// TypeError 9214: a
// TypeError 4182: mapping(uint => uint) storage r

// ==== tuples
contract C {
    function f() public {
        uint a;
        (a, ) = (1, 2);
        (a, a) += (1, 2);
        () = f();
        (uint b, uint c) = (1, 2, 3);
        (f(), 1);
        (, 1);
    }
}
// ----
// ParserError 6933: )

// ==== array literals need a common type
contract C {
    function f() public {
        uint8[2] memory a = [1, 2];
        uint[2] memory b = [1, 2];
        [1, -1];
    }
}
// ----
// TypeError 9574: uint[2] memory b = [1, 2]
// TypeError 6378: [1, -1]

// ==== branches need a common type
contract C {
    function f() public {
        true ? 1 : "a";
        true ? msg : 1;
    }
}
// ----
// TypeError 1080: true ? 1 : "a"
// TypeError 9717: msg

// ==== indices
contract C {
    function f() public {
        uint[2] memory a;
        string memory s;
        bytes2 b;
        a[2];
        a[];
        s[0];
        b[2];
        a[-1];
        true[0];
    }
}
// ----
// TypeError 3383: a[2]
// TypeError 9689: a[]
// TypeError 9961: s[0]
// TypeError 1859: b[2]
// TypeError 7407: -1
// TypeError 2614: true

// ==== slices are for calldata
contract C {
    function f(bytes calldata a, bytes[] calldata b, bytes memory c) public { a[1:][0]; bytes4(a[:4]); b[1:]; c[1:]; }
}
// ----
// TypeError 2148: b[1:]
// TypeError 1227: c[1:]

// ==== delete
type Cents is uint;
contract Till { uint[] s; function f(Cents c) public { delete s; delete s[0]; delete c; } }
// ----
// TypeError 9767: delete c

// ==== obsolete globals and units
contract C {
    function f() public {
        now;
        sha3("");
        suicide(payable(0));
        1 years;
    }
}
// ----
// TypeError 7359: now
// TypeError 3557: sha3
// TypeError 8050: suicide
// TypeError 4820: 1 years

// ==== msg.data in receive
contract C {
    receive() external payable { msg.data; }
}
// ----
// TypeError 7139: msg.data

// ==== members that need a newer EVM | evm byzantium
contract C {
    function f() public {
        block.chainid;
        block.basefee;
        block.blobbasefee;
        address(0).codehash;
    }
}
// ----
// TypeError 3081: block.chainid
// TypeError 5921: block.basefee
// TypeError 1006: block.blobbasefee
// TypeError 7598: address(0).codehash
