// Packing, and every kind of type key.
type Id_ is bytes3;
enum $State { Idle }

contract Lower {
    struct Node { uint8 a; Node[] children; mapping(string => Node) named; int16[3] small; }
    bool flag;
    uint constant NOT_STORED = 1;
    Id_ id;
    Node root;
    uint8 transient depth;
}

contract Upper is Lower layout at 0x1000 + 1 {
    $State state;
    Lower peer;
    address payable payee;
    uint immutable alsoNotStored = 1;
    bytes blob;
    uint[2 ** 252] vast;
    string[2][] texts;
    uint24[11] packed;
    mapping(bytes => mapping(Id_ => Node[])) deep;
    function(uint, bytes memory) external view returns (string memory) far;
    function(Node storage, uint[] calldata) internal near;
    address transient caller;
}
