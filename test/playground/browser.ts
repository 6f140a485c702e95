/** Chromium, and the built playground served for it. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { COMMAND } from "../cli/sandbox";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** From the variable CHROMIUM, or else from the PATH. */
export const CHROMIUM =
  process.env.CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

export function launchChromium(): Promise<Browser> {
  if (!CHROMIUM) throw new Error("This needs Chromium: put it on the PATH, or name it in the variable CHROMIUM.");
  return chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}

export async function servePlayground(): Promise<{ url: string; server: ChildProcess }> {
  const server = spawn(process.execPath, [COMMAND, "playground", "--port", "0"], { stdio: ["ignore", "pipe", 2] });
  const [line] = await Promise.race([once(server.stdout!, "data"), once(server, "exit")]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (url === undefined) throw new Error("The playground did not start. Has `npm run build` been run?");
  return { url, server };
}

export function pressButton(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

export async function replaceSource(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox", { name: "Source" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
