// Types in the ABI, and the events and errors that come from elsewhere.
type Amount is uint128;
enum Mode { On, Off }
struct Leg { Amount amount; Mode mode; bytes note; }
struct Route { Leg[2][] legs; Peer peer; function(uint) external done; }
error Outside(Leg leg);
error Unused();
event Loose(string indexed tag, Leg leg);

interface Peer { event Pinged(uint id); }

library Routes {
    event Checked(Mode mode);
    error Empty();
    function pick(Mode mode, Peer peer, Leg memory leg) public pure returns (Mode[] memory modes) {}
    function stored(Route storage route, mapping(uint => Leg) storage legs) public view {}
    function changes(uint) public {}
    function check(Mode mode) internal { if (mode == Mode.Off) revert Empty(); emit Checked(mode); }
}

abstract contract Unfinished { constructor(uint start) {} event Shared(uint a); }

contract Router is Unfinished(1) {
    mapping(address owner => mapping(string name => Leg[] legs)) public byName;
    mapping(bytes32 => uint total) public totals;
    Route public route;
    bytes public constant TAG = "tag";

    constructor(Route memory first) payable { emit Peer.Pinged(1); }
    function send(Route calldata, Amount[] memory) external payable returns (Route memory r, address payable) {
        Routes.check(Mode.On);
        emit Loose("x", r.legs[0][0]);
        revert Outside(r.legs[0][1]);
    }
    function send() external {}
    function send(uint8) external view {}
    fallback(bytes calldata) external payable returns (bytes memory) {}
}
