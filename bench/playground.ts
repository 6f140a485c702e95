/** `npm run bench:playground`: how fast the page recompiles a token after an edit, beside solc-js in the same browser. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { DEFAULT_SETTINGS } from "../src/playground/work/format";
import { standardInput } from "../src/playground/workers/compiler-service";
import { launchChromium, replaceSource, servePlayground } from "../test/playground/browser";
import { table } from "./table";

const WARM_UP_ROUNDS = 20;
const ROUNDS = 41;
const TOKEN = readFileSync("examples/Token.sol", "utf8");
const SOLJSON = require.resolve("solc/soljson.js");

const SOLC_WORKER = `
  importScripts("soljson.js");
  const compile = Module.cwrap("solidity_compile", "string", ["string", "number", "number"]);
  const reset = Module.cwrap("solidity_reset", null, []);
  onmessage = ({ data }) => {
    postMessage(JSON.parse(compile(JSON.stringify(data), 0, 0)));
    reset();
  };`;

async function main(): Promise<void> {
  const browser = await launchChromium();
  const { url, server } = await servePlayground();
  try {
    const [page, solcPage] = [await browser.newPage(), await browser.newPage()];
    await page.goto(url);
    await page.waitForSelector("#status.good");
    await startSolc(solcPage, url);

    const ours: number[] = [];
    const theirs: number[] = [];
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      const source = TOKEN.replace("Midsummer", `Midsummer ${round}`);
      const [own, solc] = [await timePlayground(page, source), await timeSolc(solcPage, source)];
      if (round < 0) continue;
      ours.push(own);
      theirs.push(solc);
    }
    const rows = [row("Solstice", ours, "dist/playground/compiler.js"), row("solc-js", theirs, SOLJSON)];
    console.log(table(["Compiler", "Median, ms", "Fastest, ms", "Gzipped, KB"], rows));
    console.log(
      `\nSolstice is ${(median(theirs) / median(ours)).toFixed(1)} times as fast, in Chromium ${browser.version()}.`,
    );
  } finally {
    server.kill();
    await browser.close();
  }
}

/** The page measures from its request to the worker until the result is back. */
async function timePlayground(page: Page, source: string): Promise<number> {
  await page.evaluate(`void (window.measured = new Promise((resolve) => new PerformanceObserver((list, observer) => {
    observer.disconnect();
    resolve(list.getEntries()[0].duration);
  }).observe({ type: "measure" })))`);
  await replaceSource(page, source);
  const time = await page.evaluate<number>("measured");
  await page.waitForSelector("#status.good");
  return time;
}

async function startSolc(page: Page, url: string): Promise<void> {
  const files = {
    "solc.html": { body: "", contentType: "text/html" },
    "solc.js": { body: SOLC_WORKER, contentType: "text/javascript" },
    "soljson.js": { path: SOLJSON },
  };
  for (const [name, response] of Object.entries(files))
    await page.context().route(url + name, (route) => route.fulfill(response));
  await page.goto(`${url}solc.html`);
  await page.evaluate('void (window.solc = new Worker("solc.js"))');
}

function timeSolc(page: Page, content: string): Promise<number> {
  const input = standardInput({ files: [{ name: "Token.sol", content }], settings: DEFAULT_SETTINGS });
  return page.evaluate<number>(`new Promise((resolve, reject) => {
    const start = performance.now();
    solc.onerror = ({ message }) => reject(new Error(message));
    solc.onmessage = ({ data }) =>
      data.contracts ? resolve(performance.now() - start) : reject(new Error(JSON.stringify(data.errors)));
    solc.postMessage(${JSON.stringify(input)});
  })`);
}

function row(name: string, times: number[], bundle: string): (string | number)[] {
  const size = Math.round(gzipSync(readFileSync(bundle)).length / 1000);
  return [name, median(times).toFixed(1), Math.min(...times).toFixed(1), size];
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
