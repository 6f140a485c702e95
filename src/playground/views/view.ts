import type { Build, BuiltContract } from "../../chain/build";
import type { Fork } from "../../evm/forks";
import type { Work } from "../work/format";

/** The chosen contract of the last compilation that had no errors. */
export interface Subject {
  readonly work: Work;
  readonly fork: Fork;
  readonly build: Build;
  readonly contract: BuiltContract;
}

/** One tab of the output. It is told of a subject only while it can be seen. */
export interface View {
  show(subject: Subject | undefined): void;
}
