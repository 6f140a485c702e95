import { fileURLToPath } from "node:url";

export default { solidity: { version: "0.8.26", path: fileURLToPath(import.meta.resolve("solstice/soljson")) } };
