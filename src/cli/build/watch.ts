import { CommandError } from "../command-error";
import { print, printError } from "../host/terminal";
import { build, type BuildOptions } from "./build";
import { ProjectFiles } from "./project-files";

const POLL_MILLISECONDS = 150;

/**
 * Builds again after each change, until interrupted. It polls what the last build looked at, missing files included:
 * unlike change events, that works on every file system and cannot miss an edit made during a build.
 */
export async function watch(options: BuildOptions): Promise<never> {
  for (;;) {
    const files = new ProjectFiles();
    try {
      await build(options, files);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      printError(error.message);
    }
    print("Watching for changes. Ctrl-C stops.\n\n");
    do await new Promise((wake) => setTimeout(wake, POLL_MILLISECONDS));
    while (!files.hasChanged());
  }
}
