/** The `solstice` executable. It only loads the command's bundle. */
import type * as Command from "./main";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const command: typeof Command = require(`${__dirname}/command.js`);
void command.main(process.argv.slice(2));
