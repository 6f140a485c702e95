/** The page in real Chromium. Without one these tests are skipped. */
import assert from "node:assert/strict";
import type { ChildProcess } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test, type TestContext } from "node:test";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { solidity } from "../cli/sandbox";
import { CHROMIUM, launchChromium, pressButton, replaceSource, servePlayground } from "./browser";

const COUNTER = solidity(`// Offsets count bytes: ééé 😀
contract Counter {
  uint128 public total;
  uint64 private calls;
  function add(uint128 amount) external returns (uint128) {
    total += amount;
    return total * 2;
  }
}`);

describe("the playground", { skip: !CHROMIUM && "Chromium was not found" }, () => {
  let browser: Browser, server: ChildProcess, url: string;
  before(async () => {
    ({ url, server } = await servePlayground());
    browser = await launchChromium();
  });
  after(async () => {
    server?.kill();
    await browser?.close();
  });

  /** Any test fails if the page throws, logs an error, or fetches from elsewhere. */
  async function openPage(t: TestContext, address = url, options: BrowserContextOptions = {}): Promise<Page> {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    context.setDefaultTimeout(60_000);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    const page = await context.newPage();
    await page.goto(address);
    await see(page, "#status", "Compiled");
    return page;
  }

  const see = (page: Page, selector: string, hasText: string | RegExp) =>
    page.locator(selector, { hasText }).first().waitFor();
  const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
  const focusedName = (page: Page) =>
    page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent");

  test("edit a contract, see an error at its place, fix it, deploy it and read a result", async (t) => {
    const page = await openPage(t);
    await replaceSource(page, COUNTER.replace("+= amount", "+= amout"));
    await see(page, "#problems li", /DeclarationError Token.sol:8:14/);
    assert.equal(await page.locator(".cm-lintRange-error").textContent(), "amout");
    await pressButton(page, "Deploy");
    await see(page, "#deploy output", "Fix the errors");

    await pressButton(page, "Token.sol:8:14");
    for (let i = 0; i < 4; i++) await page.keyboard.press("ArrowRight");
    await page.keyboard.type("n");
    await see(page, "#contract", "Counter");
    assert.equal(await page.locator("#problems li, .cm-lintRange").count(), 0);

    await pressButton(page, "Deploy");
    await page.getByLabel("amount").fill("lots");
    await pressButton(page, "add");
    await see(page, ".instance output", /`amount` of `add` \(uint128\) takes a whole number/);
    await page.getByLabel("amount").fill("21");
    await pressButton(page, "add");
    await see(page, ".instance output", /^42 [\d,]+ gas$/);
    await page.getByLabel("amount").fill("2e38");
    await pressButton(page, "add");
    await see(page, "#log .failed", /Panic\(0x11\).*Token.sol:9 return total \* 2/);
  });

  test("shows the ABI, the layout, the IR after each pass, and assembly linked both ways", async (t) => {
    const page = await openPage(t);
    await replaceSource(page, COUNTER);
    await openTab(page, "ABI");
    await see(page, "#abi", '"name": "amount"');
    await openTab(page, "Storage");
    assert.deepEqual(await page.locator("tbody tr:last-child td").allTextContents(), [
      "0",
      "16",
      "8",
      "callsuint64",
      "",
    ]);

    await openTab(page, "IR");
    await see(page, "#ir-step option:checked, #ir-step", /1\/\d+ lowered/);
    await pressButton(page, "Next pass");
    await page.locator("#ir .added, #ir .removed").first().waitFor();

    await openTab(page, "Assembly");
    await page.locator("#editor .cm-line", { hasText: "total += amount" }).click();
    await page.locator("#assembly .linked", { hasText: "; 8:" }).first().click();
    await page.locator("#editor .linked").first().waitFor();
    const marked = (await page.locator("#editor .linked").allTextContents()).join("");
    assert.ok(marked !== "" && "total += amount;".includes(marked), marked);
  });

  test("files and settings survive a reload, an example and a link", async (t) => {
    const page = await openPage(t);
    await replaceSource(page, solidity('import "./lib/Base.sol"; contract Mine is Base {}'));
    await see(page, "#problems", "lib/Base.sol");
    await pressButton(page, "New file");
    await page.getByLabel("Name", { exact: true }).fill("lib/Base");
    await page.keyboard.press("Enter");
    await replaceSource(page, solidity("abstract contract Base { uint public inherited; } // ☀"));
    await pressButton(page, "Settings");
    await page.getByLabel("Language version").selectOption("0.8.20");
    await page.getByLabel(/^EVM/).selectOption("paris");
    await pressButton(page, "Done");
    const isMine = async (shown: Page) => {
      await see(shown, "#target", "Solidity 0.8.20 · paris");
      await see(shown, "#contract", "Mine");
      assert.deepEqual(await shown.locator("#files button").allTextContents(), ["Token.sol", "lib/Base.sol"]);
    };

    await page.reload();
    await isMine(page);
    await pressButton(page, "Examples");
    await pressButton(page, /^Crowdfund/);
    await see(page, "#contract", "Crowdfund");
    await pressButton(page, "Examples");
    await pressButton(page, /^Token.sol, lib\/Base.sol/);
    await isMine(page);

    await pressButton(page, "Share");
    await see(page, "#toast", "clipboard");
    const visitor = await openPage(t, await page.evaluate<string>("navigator.clipboard.readText()"));
    await isMine(visitor);
    await replaceSource(visitor, solidity("contract Theirs {}"));
    await visitor.reload();
    await see(visitor, "#contract", "Theirs");
  });

  test("opens a link of the first release, and keeps the work when a link is cut short", async (t) => {
    const fragment = readFileSync(join(__dirname, "stored/link-1.txt"), "utf8").trim();
    const page = await openPage(t, url + fragment);
    await see(page, "#contract", "Kept");
    await page.goto(url + fragment.slice(0, -9));
    await see(page, "#warning", "cut short");
    await see(page, "#editor", "contract Kept");
  });

  test("shows names, strings and reasons as text", async (t) => {
    const markup = "<img class=planted src=data:,>";
    const page = await openPage(t);
    await pressButton(page, "Rename or delete this file");
    await page.getByLabel("Name", { exact: true }).fill(markup);
    await pressButton(page, "Save");
    await replaceSource(page, solidity(`import "${markup}";`));
    await see(page, "#problems", markup);
    assert.equal(await page.locator(".planted").count(), 0);
    await replaceSource(
      page,
      solidity(`contract Sly { event Said(string text);
        function say() external returns (string memory) { emit Said("${markup}"); return "${markup}"; }
        function fail() external pure { revert("${markup}"); } }`),
    );
    await see(page, "#contract", "Sly");
    for (const name of ["Deploy", "say", "fail"]) await pressButton(page, name);
    for (const row of ["emitted", "returned", "reverted", "at"]) await see(page, `#log .${row}`, markup);
    await pressButton(page, "Examples");
    await see(page, "#saved", markup);
    assert.equal(await page.locator(".planted").count(), 0);
  });

  test("works by keyboard in a narrow, dark window", async (t) => {
    const page = await openPage(t, url, { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
    const tabTo = async (name: string) => {
      for (let presses = 0; (await focusedName(page)) !== name; presses++) {
        assert.ok(presses < 30, `Tab never reaches ${name}`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("Source");
    await page.keyboard.press("Escape");
    await tabTo("Run");
    for (const key of ["ArrowLeft", "ArrowRight"]) {
      await page.keyboard.press(key);
      assert.equal(await page.locator("#abi").isVisible(), key === "ArrowLeft");
    }
    await tabTo("Deploy");
    await page.keyboard.press("Enter");
    await see(page, ".instance", "Token");
    await tabTo("symbol");
    await page.keyboard.press("Enter");
    await see(page, ".instance output", '"SUN"');
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 340);

    const redness = async () =>
      parseInt((await page.evaluate<string>("getComputedStyle(document.body).backgroundColor")).slice(4));
    assert.ok((await redness()) < 50);
    await pressButton(page, "Switch between light and dark");
    await page.reload();
    assert.ok((await redness()) > 200);
  });

  test("Reset ends a call that does not", async (t) => {
    const page = await openPage(t);
    await replaceSource(page, solidity("contract Spin { function spin() external pure { while (true) {} } }"));
    await see(page, "#contract", "Spin");
    for (const name of ["Deploy", "spin", "Reset", "Deploy"]) await pressButton(page, name);
    await see(page, "#deploy output", "Deployed");
    assert.equal(await page.locator("#log article").count(), 1);
  });
});
