import { ACCOUNT_NAMES } from "../../chain/accounts";
import { grouped } from "../../chain/numbers";
import { escapeInvisible } from "../../chain/values";
import type { Outcome } from "../../chain/workbench";
import { Colour, paint, print, Stream, wantsColour } from "../host/terminal";

export function printOutcome(outcome: Outcome): void {
  const { title, sender, value, created, events, returned, failure, gas, executionGas } = outcome;
  const colour = wantsColour(Stream.Output);
  const row = (label: string, text: string, tint = Colour.Dim): string =>
    `  ${paint(label.padEnd(9), tint, colour)}${text}`;
  const sending = (sender === ACCOUNT_NAMES[0] ? "" : ` from ${sender}`) + (value ? ` with ${value}` : "");

  const lines = [paint(title, Colour.Bold, colour) + sending];
  for (const { name, address } of created) lines.push(row("created", `${name} at ${address}`, Colour.Green));
  for (const event of events) lines.push(row("emitted", event, Colour.Cyan));
  if (returned !== undefined) lines.push(row("returned", returned, Colour.Green));
  if (failure) lines.push(row("reverted", failure.reason, Colour.Red));
  failure?.places.forEach(({ file, line, column, lineText }, index) => {
    const text = escapeInvisible(lineText.trim().replaceAll("\t", " "));
    lines.push(row(index === 0 ? "at" : "through", escapeInvisible(`${file}:${line}:${column}`)), row("", text));
  });
  lines.push(row("gas", `${grouped(gas)} (${grouped(executionGas)} in execution)`));
  print(`${lines.join("\n")}\n\n`);
}
