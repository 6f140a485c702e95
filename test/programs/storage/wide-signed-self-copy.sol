// Assigning an array to itself changes nothing, not even the sign that a copy left in a slot's unused bits.
contract SelfCopy {
    struct Holder { int144[1] values; }
    int144[1] list;
    Holder holder;
    int144[1][1] nested;

    function f() external returns (int256 a, int256 b, int256 c) {
        list = [int144(-2)];
        holder.values = [int144(-3)];
        nested[0] = [int144(-4)];
        list = list;
        holder = holder;
        nested = nested;
        assembly { a := sload(list.slot) b := sload(holder.slot) c := sload(nested.slot) }
    }
}
// ----
// f() -> -2, -3, -4
