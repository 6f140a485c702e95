/** `solstice playground`. */
import { copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Arguments, describeOptions, type Option } from "../arguments";
import { CommandError } from "../command-error";
import { isSystemError } from "../host/files";
import { print } from "../host/terminal";
import { serve } from "./server";

const DEFAULT_PORT = 8621;
const LAST_PORT = 65_535;

const OPTIONS = {
  port: { value: "N", short: "p", help: `The port to serve on, or 0 for any free one (${DEFAULT_PORT})` },
  export: { value: "PATH", help: "Copy the page's files to a new or empty folder, to host them elsewhere" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice playground [options]

Serves a page to this machine on which to write, compile and run Solidity. All of it runs in the browser.

Options:
`;

export async function run(words: readonly string[]): Promise<number> {
  const args = new Arguments(OPTIONS, words);
  const page = join(__dirname, "playground");
  if (args.has("help")) print(USAGE + describeOptions(OPTIONS));
  else if (args.positionals.length > 0) throw new CommandError("solstice playground takes no files. See --help.");
  else if (args.has("export")) copyPage(page, args.text("export")!);
  else await servePage(page, args.count("port") ?? DEFAULT_PORT);
  return 0;
}

function copyPage(page: string, folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length > 0)
    throw new CommandError(`${folder} is not empty, and nothing in it was replaced.`);
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(page)) copyFileSync(join(page, name), join(folder, name));
  print(`The playground is in ${folder}. Any server of static files can host it.\n`);
}

/** A browser keeps saved work by port, so a taken port is an error rather than a reason to try the next. */
async function servePage(page: string, port: number): Promise<void> {
  if (port > LAST_PORT) throw new CommandError(`--port takes a number up to ${LAST_PORT}, not ${port}.`);
  const server = await serve(page, port).catch((error: unknown) => {
    if (!isSystemError(error) || error.code !== "EADDRINUSE") throw error;
    throw new CommandError(`Port ${port} is taken. Choose another with --port.`);
  });
  const { address, port: boundPort } = server.address() as AddressInfo;
  print(`The playground is at http://${address}:${boundPort}/ (Ctrl+C stops it)\n`);
}
