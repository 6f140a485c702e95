// Puts the built package where a user's project has it. A link would not do: the plugins must find Hardhat from there.
import { cpSync, rmSync } from "node:fs";

rmSync("node_modules/solstice", { recursive: true, force: true });
for (const part of ["package.json", "dist"]) cpSync(`../${part}`, `node_modules/solstice/${part}`, { recursive: true });
