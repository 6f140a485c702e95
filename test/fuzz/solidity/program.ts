export interface Call {
  /** Empty for a call with no selector. */
  signature: string;
  data: string;
  value: number;
  /** Its first word is a depth of recursion, which is raised to about the greatest that solc's code reaches. */
  goesDeep?: boolean;
}

export interface Program {
  theme: string;
  /** By file name. The last contract of the last file is `Main`. */
  sources: Record<string, string>;
  /** The library that must be deployed and linked first. */
  library?: { source: string; name: string };
  /** A release of solc; absent for the current one. */
  language?: string;
  evmVersion: string;
  runs: number;
  /** Whether solc's optimiser is on. Solstice builds the program both ways. */
  optimise: boolean;
  stripsReasons?: boolean;
  /** It has so many variables in one scope that solc would refuse it, or via IR take many minutes over it. */
  isBeyondSolc?: true;
  /** The constructor's first. */
  calls: Call[];
  /** Whether slot 0 holds an internal function pointer, whose number is each compiler's own choice. */
  storesPointer?: boolean;
}
