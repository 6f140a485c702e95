/** Where solc's two pipelines give one program different behaviour. docs/meanings.md has an example of each row. */
export interface Meaning {
  /** All state variables are initialised before any constructor runs, not each contract's before its own. */
  readonly initialisesStateFirst: boolean;
  /** A base's arguments are evaluated when its turn comes, not together with all others that one contract gives. */
  readonly evaluatesBaseArgumentsInTurn: boolean;
  /** The operands of a binary operator, and the arguments of `addmod` and `mulmod`, go from right to left. */
  readonly evaluatesRightToLeft: boolean;
  /** Named arguments are evaluated in the order of the parameters, not as written. */
  readonly evaluatesInParameterOrder: boolean;
  /** An internal call evaluates the function, or the value it is attached to, after the arguments. */
  readonly evaluatesCalleeLast: boolean;
  /** An event's indexed arguments come first, from right to left. */
  readonly evaluatesTopicsFirst: boolean;
  /** A value is copied to memory as soon as it is evaluated, not once its neighbours have been. */
  readonly convertsAtOnce: boolean;
  /** The values of several variables that are declared together are copied to memory from right to left. */
  readonly declaresRightToLeft: boolean;
  /** A struct's memory is allocated before its members are evaluated. */
  readonly allocatesStructsFirst: boolean;
  /** A body that a modifier runs again finds parameters and results as it left them. */
  readonly keepsValuesBetweenRuns: boolean;
  /** Deleting a struct in storage leaves the unused bits of its slots. */
  readonly keepsPadding: boolean;
  /** An array of values goes from calldata to memory as it is, with no check of its elements or its end. */
  readonly copiesCalldataUnchecked: boolean;
  /** The unused bits of a narrow value are cleaned only before they would matter, not after each operation. */
  readonly cleansLazily: boolean;
  /** The value that a function is attached to is cleaned, unlike its other arguments. */
  readonly cleansReceivers: boolean;
  /** A value is cleaned as soon as it is known to go to memory, so an assignment there gives the clean value. */
  readonly cleansForMemory: boolean;
  /** `pragma abicoder v1` selects the decoder that cleans values rather than validate them. */
  readonly hasAbiCoderV1: boolean;
  /** An internal function pointer that was never assigned is not 0 to assembly. */
  readonly hasNonZeroNullPointer: boolean;
  /** The memory of an `abi.encode…` result ends with its last byte, not with a whole word. */
  readonly packsEncodingsTightly: boolean;
  /** A dynamic allocation is checked by its length alone, so that one too large for memory runs out of gas. */
  readonly checksLengthOnly: boolean;
  /** The size of an array in storage may wrap around unchecked when it is deleted, or copied to memory. */
  readonly trustsStorageSizes: boolean;
  /** Bytes that are not in memory are hashed from a passing copy, not converted to `bytes memory` with its checks. */
  readonly hashesWithoutConverting: boolean;
  /** Every call has its input and output at the free-memory pointer, and all that it returns is allocated. */
  readonly callsThroughFreeMemory: boolean;
  /** A string literal is allocated on its way to storage. */
  readonly storesTextThroughMemory: boolean;
  /** Under `revertStrings: strip`, a reason that is a constant expression is not evaluated. */
  readonly skipsConstantReasons: boolean;
  /** A library may be sent Ether when it is created. */
  readonly createsLibrariesWithValue: boolean;
}

/** Every row is worded so that the legacy pipeline answers yes, and the IR pipeline no. */
export function meaningOf(viaIR: boolean): Meaning {
  const legacy = !viaIR;
  return {
    initialisesStateFirst: legacy,
    evaluatesBaseArgumentsInTurn: legacy,
    evaluatesRightToLeft: legacy,
    evaluatesInParameterOrder: legacy,
    evaluatesCalleeLast: legacy,
    evaluatesTopicsFirst: legacy,
    convertsAtOnce: legacy,
    declaresRightToLeft: legacy,
    allocatesStructsFirst: legacy,
    keepsValuesBetweenRuns: legacy,
    keepsPadding: legacy,
    copiesCalldataUnchecked: legacy,
    cleansLazily: legacy,
    cleansReceivers: legacy,
    cleansForMemory: legacy,
    hasAbiCoderV1: legacy,
    hasNonZeroNullPointer: legacy,
    packsEncodingsTightly: legacy,
    checksLengthOnly: legacy,
    trustsStorageSizes: legacy,
    hashesWithoutConverting: legacy,
    callsThroughFreeMemory: legacy,
    storesTextThroughMemory: legacy,
    skipsConstantReasons: legacy,
    createsLibrariesWithValue: legacy,
  };
}
