import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** The playground's examples, with the text of their files. */
export function readExamples(checkout = ".") {
  const read = (path) => readFileSync(join(checkout, "src/playground/examples", path), "utf8").replaceAll("\r\n", "\n");
  return JSON.parse(read("index.json")).map((example) => ({
    ...example,
    files: example.files.map((path) => ({ name: basename(path), content: read(path) })),
  }));
}
