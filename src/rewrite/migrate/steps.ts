/** The table of breaking changes. docs/versions.md says what each rule does. */
import type { Rule } from "./pass";
import type { Release } from "./releases";
import { keepWrapping } from "./rules/arithmetic";
import { completeOpcodes, discardLooseValues, dotSuffixes, joinArrows, renameOpcodes } from "./rules/assembly";
import { mergeCallOptions } from "./rules/call-options";
import { markAbstract, removeConstructorVisibility, renameConstructors, tidyBaseCalls } from "./rules/constructors";
import { convertExplicitly, shortenPayableConversions } from "./rules/conversions";
import { addDataLocations, matchOverriddenLocations } from "./rules/data-locations";
import { keepAbiCoder, repeatUsingDirectives, updateExperimentalPragmas } from "./rules/directives";
import { repairDocumentation } from "./rules/documentation";
import { removeRepeatedEvents, shareRivalEvents } from "./rules/events";
import { nameFallbacks, updateHeaders } from "./rules/function-headers";
import { keepLogsUnpadded, noteCodeHashes, replaceGlobals, replaceLogFunctions } from "./rules/globals";
import { resizeWithoutLength } from "./rules/array-lengths";
import { updateLiterals } from "./rules/literals";
import { packArguments, takeCallResults } from "./rules/low-level-calls";
import { separateMappings } from "./rules/mappings-in-memory";
import { loosenMutability } from "./rules/mutability";
import { keepOperandTypes, keepPowerGrouping, keepShiftRounding, replaceUnarySigns } from "./rules/operators";
import { markOverrides, redeclareInterfaceFunctions, settleDiamonds, sharePrivateFunctions } from "./rules/overrides";
import { renameReservedNames } from "./rules/reserved-names";
import { hoistVariables } from "./rules/scopes";
import { separateNamesakes } from "./rules/shadowing";
import { keepContinue, updateStatements } from "./rules/statements";
import { evenTuples, replaceVar } from "./rules/tuples-and-var";

export interface Step {
  readonly from: Release;
  readonly to: Release;
  /** Each leaves code of the old release, and the next sees its result. */
  readonly prepare: readonly Rule[];
  /** These share one analysis of the old release. Where two wrap one expression, the first is the outer. */
  readonly rewrite: readonly Rule[];
  /** These see the new release and its errors, and run until none of them changes anything. */
  readonly repair: readonly Rule[];
  /** Each sees the new release, once. */
  readonly finish: readonly Rule[];
}

/** The repairs of every step. */
export const REPAIRS: readonly Rule[] = [repairDocumentation, loosenMutability];

export const STEPS: readonly Step[] = [
  {
    from: "0.4",
    to: "0.5",
    prepare: [
      renameReservedNames,
      sharePrivateFunctions,
      separateNamesakes,
      redeclareInterfaceFunctions,
      replaceVar,
      hoistVariables,
      keepContinue,
    ],
    rewrite: [
      packArguments,
      convertExplicitly,
      takeCallResults,
      evenTuples,
      renameConstructors,
      tidyBaseCalls,
      updateHeaders,
      addDataLocations,
      updateStatements,
      replaceGlobals,
      keepLogsUnpadded,
      updateLiterals,
      replaceUnarySigns,
      keepShiftRounding,
      discardLooseValues,
      renameOpcodes,
      updateExperimentalPragmas,
    ],
    repair: [],
    finish: [],
  },
  {
    from: "0.5",
    to: "0.6",
    prepare: [renameReservedNames, sharePrivateFunctions, separateNamesakes, removeRepeatedEvents],
    rewrite: [
      convertExplicitly,
      shortenPayableConversions,
      keepOperandTypes,
      resizeWithoutLength,
      nameFallbacks,
      shareRivalEvents,
      markAbstract,
      completeOpcodes,
    ],
    repair: [markOverrides, settleDiamonds],
    finish: [],
  },
  {
    from: "0.6",
    to: "0.7",
    prepare: [renameReservedNames, repeatUsingDirectives, separateMappings],
    rewrite: [
      keepOperandTypes,
      mergeCallOptions,
      markAbstract,
      removeConstructorVisibility,
      replaceGlobals,
      updateLiterals,
      dotSuffixes,
      joinArrows,
    ],
    repair: [],
    finish: [],
  },
  {
    from: "0.7",
    to: "0.8",
    prepare: [renameReservedNames, matchOverriddenLocations],
    rewrite: [
      convertExplicitly,
      keepPowerGrouping,
      replaceUnarySigns,
      mergeCallOptions,
      replaceGlobals,
      replaceLogFunctions,
      updateLiterals,
      renameOpcodes,
      updateExperimentalPragmas,
      keepAbiCoder,
    ],
    repair: [],
    finish: [keepWrapping, noteCodeHashes],
  },
];
