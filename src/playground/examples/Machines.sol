// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
pragma experimental solstice;

enum State { Locked, Open }

struct Machine {
    State state;
}

library Machines {
    event Moved(State from, State to);

    error WrongState(State current);

    /// Inlined where it is used, like an internal function.
    modifier step(Machine storage machine, State from, State to) {
        if (machine.state != from) revert WrongState(machine.state);
        _;
        machine.state = to;
        emit Moved(from, to);
    }
}
