==== ExternalSource: _sources/decoding.sol ====
// ====
// revertStrings: debug
// ----
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x0102), 1 -> 1
// values(address,bool,int8,bytes2,uint8): 0x10000000000000000000000000000000000000000, true, -1, left(0x0102), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, 2, -1, left(0x0102), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, 128, left(0x0102), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x010203), 1 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x0102), 2 -> FAILURE
// values(address,bool,int8,bytes2,uint8): 1, true, -1, left(0x0102) -> FAILURE, hex"08c379a0", 32, 34, "ABI decoding: tuple data too sho", "rt"
// inMemory(bytes): 0x20, 2, hex"0102" -> 2
// inMemory(bytes): 0x20, 3, hex"0102" -> FAILURE, hex"08c379a0", 32, 39, "ABI decoding: invalid byte array", " length"
// inMemory(bytes): 0x21, 0 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray offset"
// inMemory(bytes): -1, 0 -> FAILURE, hex"08c379a0", 32, 34, "ABI decoding: invalid tuple offs", "et"
// inMemory(bytes): 0x20, 0xffffffffffffffff -> FAILURE, hex"4e487b71", 65
// inMemory(bytes): 0x20, -1 -> FAILURE, hex"4e487b71", 65
// inCalldata(uint256[]): 0x20, 1, 5 -> 1
// inCalldata(uint256[]): 0x20, 2, 5 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray stride"
// inCalldata(uint256[]): 0x20, 3618502788666131106986593281521497120414687020801267626233049500247285301248 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray length"
// inCalldata(uint256[]): 0x20 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray offset"
// inCalldata(uint256[]): -4, 0 -> FAILURE, hex"08c379a0", 32, 34, "ABI decoding: invalid tuple offs", "et"
// items((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x40, 1, "x" -> 32, 1, 32, 7, 64, 1, "x"
// items((uint8,bytes)[]): 0x20, 1, 0x20, 256, 0x40, 1, "x" -> FAILURE
// items((uint8,bytes)[]): 0x20, 1, 0x20, 7 -> FAILURE, hex"08c379a0", 32, 35, "ABI decoding: struct data too sh", "ort"
// items((uint8,bytes)[]): 0x20, 1, -1, 7 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray offset"
// items((uint8,bytes)[]): 0x20, 1, 0x20, 7, -1 -> FAILURE, hex"08c379a0", 32, 35, "ABI decoding: invalid struct off", "set"
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x20, 7, 0x40, 1, "x" -> 7, 64, 1, "x"
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x20, 7, 0x40, 33, "x" -> FAILURE, hex"08c379a0", 32, 23, "Calldata tail too short"
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x20, 7, 0x40, -1 -> FAILURE, hex"08c379a0", 32, 28, "Invalid calldata tail length"
// lazyItems((uint8,bytes)[],uint256): 0x40, 0, 1, 0x40, 7, 0x40 -> FAILURE, hex"08c379a0", 32, 28, "Invalid calldata tail offset"
// lazyItems((uint8,bytes)[],uint256): 0x40, 1, 1, 0x20 -> FAILURE, hex"4e487b71", 50
// echo((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x40, 1, "xy" -> 32, 1, 32, 7, 64, 1, "x"
// echo((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x40, 33, "x" -> FAILURE, hex"08c379a0", 32, 30, "Invalid calldata access stride"
// echo((uint8,bytes)[]): 0x20, 1, 0x20, 7, 0x60, 0 -> FAILURE, hex"08c379a0", 32, 30, "Invalid calldata access offset"
// pair(bytes[2]): 0x20, 0x40, 0x40, 1, "x" -> 1
// pair(bytes[2]): 0x20, 0x40 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray stride"
// pair(bytes[2]): 0x20 -> FAILURE, hex"08c379a0", 32, 43, "ABI decoding: invalid calldata a", "rray offset"
// slice(bytes,uint256,uint256): 0x60, 1, 3, 3, "abc" -> 32, 2, "bc"
// slice(bytes,uint256,uint256): 0x60, 2, 1, 3, "abc" -> FAILURE, hex"08c379a0", 32, 22, "Slice starts after end"
// slice(bytes,uint256,uint256): 0x60, 1, 4, 3, "abc" -> FAILURE, hex"08c379a0", 32, 28, "Slice is greater than length"
// decoded(bytes): 0x20, 0x80, 1, 0x40, 2, "hi" -> 1, 64, 2, "hi"
// decoded(bytes): 0x20, 0x61, 1, 0x40, 2, "hi" -> FAILURE, hex"08c379a0", 32, 39, "ABI decoding: invalid byte array", " length"
// decoded(bytes): 0x20, 0x3f, 1, 0x40 -> FAILURE, hex"08c379a0", 32, 34, "ABI decoding: tuple data too sho", "rt"
// noCode() -> FAILURE, hex"08c379a0", 32, 37, "Target contract does not contain", " code"
// noCode(), 1 wei -> FAILURE, hex"08c379a0", 32, 34, "Ether sent to non-payable functi", "on"
// (): hex"01020304" -> FAILURE, hex"08c379a0", 32, 53, "Contract does not have fallback ", "nor receive functions"
