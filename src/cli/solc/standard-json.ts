import { compileJson } from "../../driver/compile";
import { decodeSource } from "../../source/decode";
import { CommandError } from "../command-error";
import { compileTask, type Task } from "../host/compile";
import { readBytes } from "../host/files";
import { print, readStandardInput } from "../host/terminal";
import { readSearchPaths } from "./inputs";
import { formatJson, type SolcArguments } from "./options";

/** Standard output holds only JSON, and the exit code is 0 even if that lists errors. */
export async function runStandardJson(args: SolcArguments, task: Omit<Task, "input">): Promise<number> {
  const [path = "-", extra] = args.positionals;
  if (extra !== undefined) throw new CommandError(`--standard-json reads one input, but ${extra} is a second.`);
  const searchPaths = readSearchPaths(args, []);
  const text = decodeSource(path === "-" ? readStandardInput() : readBytes(path));

  let input: { settings?: object } | null;
  try {
    input = JSON.parse(text);
  } catch {
    // The compiler has the words for malformed JSON.
    print(`${formatJson(JSON.parse(compileJson(text, task)), args)}\n`);
    return 0;
  }
  if (args.has("extensions")) input = { ...input, settings: { ...input?.settings, extensions: true } };
  // Tools take this path at each edit, so its speed counts most.
  const validation = process.env.SOLSTICE_VALIDATE ? "full" : "control";
  print(`${formatJson(await compileTask({ ...task, input, searchPaths, validation }), args)}\n`);
  return 0;
}
