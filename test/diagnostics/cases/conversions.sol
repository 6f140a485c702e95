// ==== integers widen only within their sign
contract C {
    function f() public {
        uint8 a;
        uint16 b = a;
        int16 c = a;
        uint8 d = b;
    }
}
// ----
// TypeError 9574: int16 c = a
// TypeError 9574: uint8 d = b

// ==== one conversion changes one thing
contract C {
    function f() public {
        int8 a;
        uint16(a);
        uint16(uint8(a));
        bytes1(a);
        address(uint(1));
        uint(address(0));
    }
}
// ----
// TypeError 9640: uint16(a)
// TypeError 9640: bytes1(a)
// TypeError 9640: address(uint(1))
// TypeError 9640: uint(address(0))

// ==== literals convert by value
contract C {
    function f() public {
        uint8 a = 256;
        int8 b = -128;
        uint c = -1;
        uint(-1);
        uint d = 0.5;
        uint e = 0.5 * 2;
        ufixed f_ = 1 / 3;
    }
}
// ----
// TypeError 9574: uint8 a = 256
// TypeError 9574: uint c = -1
// TypeError 9640: uint(-1)
// TypeError 4486: uint d = 0.5
// TypeError 4486: ufixed f_ = 1 / 3

// ==== hexadecimal literals convert to bytes by their digits
contract C {
    function f() public {
        bytes2 a = 0x0012;
        bytes2 b = 0x12;
        bytes2 c = 0;
        bytes2 d = 18;
        bytes2 e = "abc";
    }
}
// ----
// TypeError 9574: bytes2 b = 0x12
// TypeError 9574: bytes2 d = 18
// TypeError 9574: bytes2 e = "abc"

// ==== payable addresses
contract Safe { receive() external payable {} }
contract Till { function f(address a) public { address payable b = a; Safe(a); Safe(payable(a)); payable(this); a.transfer(1); } }
// ----
// TypeError 9574: address payable b = a
// TypeError 7398: Safe(a)
// TypeError 9640: payable(this)
// TypeError 9862: a.transfer

// ==== address literals carry a checksum
contract C {
    function f() public {
        0xdCad3a6d3569DF655070DEd06cb7A1b2Ccd1D3AF;
        0xdcad3a6d3569df655070ded06cb7a1b2ccd1d3af;
        0xdCad3a6d3569DF655070DEd06cb7A1b2Ccd1D3A;
    }
}
// ----
// SyntaxError 9429: 0xdcad3a6d3569df655070ded06cb7a1b2ccd1d3af
// SyntaxError 9429: 0xdCad3a6d3569DF655070DEd06cb7A1b2Ccd1D3A

// ==== contracts convert to their bases
contract Safe {}
contract Till is Safe { function f(Safe s) public { Safe a = this; Till b = s; Till(s); } }
// ----
// TypeError 9574: Till b = s
// TypeError 9640: Till(s)

// ==== a library converts to its address
library Tools {}
function where() pure returns (address) { return address(Tools); }
// ----

// ==== enums
contract C {
    enum Side { Left, Right }
    function f() public { Side(1); Side(2); int8(Side.Left); Side.Left == 0; }
}
// ----
// TypeError 9640: Side(2)
// TypeError 9640: int8(Side.Left)
// TypeError 2271: Side.Left == 0

// ==== only a copy into storage converts elements
contract C {
    uint16[] wide;
    function f(uint8[2] memory a, bytes memory b) public { wide = a; uint16[2] memory c = a; uint16[] storage d = a; bytes calldata e = b; }
}
// ----
// TypeError 9574: uint16[2] memory c = a
// TypeError 9574: uint16[] storage d = a
// TypeError 9574: bytes calldata e = b

// ==== functions convert to looser mutability
contract C {
    function look() external view {}
    function pay() external payable {}
    function f() public { function () external a = this.look; a = this.pay; function () external pure b = this.look; function () external payable c = a; address(a); }
}
// ----
// TypeError 9574: function () external pure b = this.look
// TypeError 9574: function () external payable c = a
// TypeError 5030: address(a)

// ==== strings must be UTF-8
contract C {
    function f() public {
        string memory a = hex"ff";
        bytes memory b = hex"ff";
    }
}
// ----
// TypeError 9574: string memory a = hex"ff"
