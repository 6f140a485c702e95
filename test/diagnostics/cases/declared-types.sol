// ==== array lengths are constant expressions
contract C {
    uint constant ROWS = 3;
    uint[ROWS * 2 + (1 << 2)] cells;
    function f() public view { cells[9]; cells[10]; }
}
// ----
// TypeError 3383: cells[10]

// ==== array lengths that are no lengths
contract C {
    uint rows;
    uint[rows] a;
    uint[0] b;
    uint[1.5] c;
    uint[-2] d;
    uint[2**256] e;
}
// ----
// TypeError 5462: rows
// TypeError 1406: 0
// TypeError 3208: 1.5
// TypeError 3658: -2
// TypeError 1847: 2**256

// ==== a length is computed in the type of its constants
contract C {
    uint8 constant BIG = 200;
    uint[BIG + 100] cells;
}
// ----
// TypeError 2643: BIG + 100

// ==== a length cannot depend on itself
contract C {
    uint constant A = B;
    uint constant B = A;
    uint[A] cells;
}
// ----
// TypeError 5210: uint constant A = B

// ==== erc7201 is a constant
contract C {
    string constant ID = "till.main";
    uint[erc7201(ID) % 7 + 1] cells;
}
// ----

// ==== erc7201 in a length takes one string
contract C {
    uint[erc7201(7)] cells;
}
// ----
// TypeError 5462: erc7201(7)
// TypeError 9796: 7

// ==== data locations by role
contract C {
    function a(bytes x) public {}
    function b(bytes storage x) public {}
    function c(uint memory x) public {}
    constructor(bytes calldata x) {}
    function d() public { bytes x; }
}
// ----
// TypeError 6651: bytes x
// TypeError 6651: bytes storage x
// TypeError 6651: uint memory x
// TypeError 6651: bytes calldata x
// TypeError 6651: bytes x

// ==== where variables may be constant or immutable
uint loose;
contract Till { function f(uint constant a, uint immutable b) public {} }
// ----
// DeclarationError 8342: uint loose
// DeclarationError 1788: uint constant a
// DeclarationError 8297: uint immutable b

// ==== transient variables are plain
contract C {
    uint transient a = 1;
    uint immutable transient b;
}
// ----
// DeclarationError 9825: uint transient a = 1
// DeclarationError 2197: uint immutable transient b

// ==== transient variables need Cancun | evm shanghai
contract C {
    uint transient a;
}
// ----
// DeclarationError 7985: uint transient a

// ==== a struct cannot contain itself
struct Outer { Inner[2] inner; }
struct Inner { Outer outer; }
// ----
// TypeError 2046: struct Outer { Inner[2] inner; }

// ==== a struct can point to itself
struct Tree { Tree[] children; mapping(uint => Tree) named; }
contract Till { Tree root; }
// ----

// ==== value types wrap values
type Blob is bytes;
// ----
// TypeError 8129: type Blob is bytes;

// ==== libraries are not types
library Tools {}
contract Till is Tools { Tools tools; }
// ----
// TypeError 2571: Tools
// TypeError 1130: Tools

// ==== the names in a mapping differ
contract C {
    mapping(address who => mapping(uint id => uint who)) a;
}
// ----
// DeclarationError 1809: mapping(address who => mapping(uint id => uint who))

// ==== a struct is no key
contract C {
    struct Key { uint n; }
    mapping(Key => uint) a;
}
// ----
// TypeError 7804: Key

// ==== only external function types are payable
contract C {
    function () internal payable a;
}
// ----
// TypeError 7415: function () internal payable a

// ==== state variables and their values
contract C {
    uint constant A;
    uint constant B = block.number;
    bytes immutable C_;
    function () external immutable D;
    mapping(uint => uint) m;
    mapping(uint => uint) n = m;
}
// ----
// TypeError 4266: uint constant A
// TypeError 8349: block.number
// TypeError 6377: bytes immutable C_
// TypeError 3366: function () external immutable D
// TypeError 6280: mapping(uint => uint) n = m

// ==== getters return what the ABI encodes
contract C {
    struct Bag { uint[] items; }
    Bag public bag;
    function () internal public hook;
}
// ----
// TypeError 5359: Bag public bag
// TypeError 6744: function () internal public hook

// ==== types too large for their location
contract C {
    uint[2**255][2][] a;
    function f(uint[2**27] memory b) internal {}
    event Big(uint[2**27] c);
}
// ----
// TypeError 1534: uint[2**255][2][] a
// TypeError 1534: uint[2**27] memory b
// TypeError 1534: uint[2**27] c
