import { CommandError } from "./command-error";
import { isSystemError } from "./host/files";
import { printError } from "./host/terminal";
import { runSolc } from "./solc/command";
import { SUBCOMMANDS } from "./subcommands";

export { work } from "./host/pool";
export { warmUp } from "./start/warm-up";

/** Runs the command line and gives its exit code: 0 for success, 1 for bad input, 2 for a fault in Solstice. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const subcommand = SUBCOMMANDS.find(({ name }) => name === args[0]);
    return await (subcommand ? (await subcommand.load()).run(args.slice(1)) : runSolc(args));
  } catch (error) {
    if (error instanceof CommandError || isSystemError(error)) {
      printError(error.message);
      return 1;
    }
    printError(`Solstice failed, through no fault of the input: ${error instanceof Error ? error.message : error}`);
    return 2;
  }
}
