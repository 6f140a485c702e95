==== ExternalSource: AdminProxy.sol=../../../examples/AdminProxy.sol ====
==== ExternalSource: ProxiedCounter.sol=../../../examples/ProxiedCounter.sol ====
==== Source: main.sol ====
import "AdminProxy.sol";
import "ProxiedCounter.sol";
contract Main {
    function run() external returns (bool adminReachesCounter, uint256 count, bool userReachesProxy) {
        AdminProxy proxy = new AdminProxy(address(new ProxiedCounter()), address(this));
        (adminReachesCounter, ) = address(proxy).call(abi.encodeCall(ProxiedCounter.initialise, ()));
        proxy.changeAdmin(address(1));
        ProxiedCounter(address(proxy)).initialise();
        count = ProxiedCounter(address(proxy)).increment();
        (userReachesProxy, ) = address(proxy).call(abi.encodeCall(proxy.changeAdmin, (address(this))));
    }
}
// ----
// run() -> 0, 1, 0
// ~ emit Upgraded(address) from 0x87948bd7ebbe13a00bfd930c93e4828ab18e3908: #0x137aa4dfc0911524504fcd4d98501f179bc13b4a
// ~ emit AdminChanged(address,address) from 0x87948bd7ebbe13a00bfd930c93e4828ab18e3908: 0, 0xc06afe3a8444fc0004668591e8306bfb9968e79e
// ~ emit AdminChanged(address,address) from 0x87948bd7ebbe13a00bfd930c93e4828ab18e3908: 0xc06afe3a8444fc0004668591e8306bfb9968e79e, 1
