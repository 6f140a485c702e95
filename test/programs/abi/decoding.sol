==== ExternalSource: _sources/decoding.sol ====
// ----
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x0102), 1 -> 1
// values(address,bool,int8,bytes2,uint8): 0x10000000000000000000000000000000000000000, true, -1, left(0x0102), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, 2, -1, left(0x0102), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, 128, left(0x0102), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x010203), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x0102), 2 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x0102) -> FAILURE
// inMemory(bytes): 0x20, 2, hex"0102" -> 2
// inMemory(bytes): 0x20, 3, hex"0102" -> FAILURE
// inMemory(bytes): 0x21, 0 -> FAILURE
// inMemory(bytes): -1, 0 -> FAILURE
// inMemory(bytes): 0x20, 0xffffffffffffffff -> FAILURE, hex"4e487b71", 65
// inMemory(bytes): 0x20, -1 -> FAILURE, hex"4e487b71", 65
// inCalldata(uint256[]): 0x20, 1, 5 -> 1
// inCalldata(uint256[]): 0x20, 2, 5 -> FAILURE
// inCalldata(uint256[]): 0x20, 3618502788666131106986593281521497120414687020801267626233049500247285301248 -> FAILURE
// inCalldata(uint256[]): 0x20 -> FAILURE
// inCalldata(uint256[]): -4, 0 -> FAILURE
// items((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x40, 1, "x" -> 32, 1, 32, 7, 64, 1, "x"
// items((uint8,bytes)[]): 0x20, 1, 0x20, 256, 0x40, 1, "x" -> FAILURE
// items((uint8,bytes)[]): 0x20, 1, 0x20, 7 -> FAILURE
// items((uint8,bytes)[]): 0x20, 1, -1, 7 -> FAILURE
// items((uint8,bytes)[]): 0x20, 1, 0x20, 7, -1 -> FAILURE
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x20, 7, 0x40, 1, "x" -> 7, 64, 1, "x"
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x20, 7, 0x40, 33, "x" -> FAILURE
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x20, 7, 0x40, -1 -> FAILURE
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x40, 7, 0x40 -> FAILURE
// lazyItems((uint8,bytes)[],uint256): 0x40, 1, 1, 0x20 -> FAILURE, hex"4e487b71", 50
// echo((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x40, 1, "xy" -> 32, 1, 32, 7, 64, 1, "x"
// echo((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x40, 33, "x" -> FAILURE
// echo((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x60, 0 -> FAILURE
// pair(bytes[2]): 0x20, 0x40, 0x40, 1, "x" -> 1
// pair(bytes[2]): 0x20, 0x40 -> FAILURE
// pair(bytes[2]): 0x20 -> FAILURE
// slice(bytes,uint256,uint256): 0x60, 1, 3, 3, "abc" -> 32, 2, "bc"
// slice(bytes,uint256,uint256): 0x60, 2, 1, 3, "abc" -> FAILURE
// slice(bytes,uint256,uint256): 0x60, 1, 4, 3, "abc" -> FAILURE
// decoded(bytes): 0x20, 0x80, 1, 0x40, 2, "hi" -> 1, 64, 2, "hi"
// decoded(bytes): 0x20, 0x61, 1, 0x40, 2, "hi" -> FAILURE
// decoded(bytes): 0x20, 0x3f, 1, 0x40 -> FAILURE
// noCode() -> FAILURE
// noCode(), 1 wei -> FAILURE
// (): hex"01020304" -> FAILURE
// (), 1 wei -> FAILURE
