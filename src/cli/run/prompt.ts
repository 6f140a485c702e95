import { createInterface } from "node:readline";
import { UsageError } from "../../chain/usage-error";
import { print, printError } from "../host/terminal";
import type { Interpreter } from "./interpreter";

/** Reads calls from the terminal until the user leaves. */
export async function prompt(interpreter: Interpreter): Promise<void> {
  print(`${interpreter.functions()}\nTab completes, .help explains, and .exit or Ctrl+D leaves.\n`);
  const terminal = createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: `${interpreter.main.name}> `,
    completer: (line: string) => interpreter.complete(line),
  });
  let isOpen = true;
  terminal.once("close", () => (isOpen = false));
  terminal.prompt();
  for await (const line of terminal) {
    if (line.trim() === ".exit") break;
    try {
      if (line.trim() !== "") await interpreter.execute(line);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printError(error.message);
    }
    if (isOpen) terminal.prompt();
  }
  if (isOpen) terminal.close();
  else print("\n");
}
