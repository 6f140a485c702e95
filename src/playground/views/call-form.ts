/** The form that deploys a contract or calls a function, with a field for each parameter. */
import type { AbiEntry, AbiParameter } from "../../artifacts/formats";
import { grouped } from "../../chain/numbers";
import { arrayShape, canonicalType, isPayable, onlyReads, signatureOf } from "../../chain/signatures";
import type { Outcome } from "../../chain/workbench";
import { element, messageOf } from "../dom";

export type Send = (args: string[], value: string | undefined) => Promise<Outcome>;

/** What the user typed, by `Contract.signature`. It outlives the forms, which are made anew as the source changes. */
export type Drafts = Map<string, readonly string[]>;

export function callForm(contractName: string, entry: AbiEntry, drafts: Drafts, send: Send): HTMLFormElement {
  const { inputs = [] } = entry;
  const key = `${contractName}.${signatureOf(entry)}`;
  const labels = inputs.map((input) => field(input.name, typeLabel(input), sampleOf(input)));
  if (isPayable(entry)) labels.push(field("value to send", "", "0, or 1.5 ether"));
  const fields = labels.map((label) => label.querySelector("input")!);
  fields.forEach((input, index) => {
    input.value = drafts.get(key)?.[index] ?? "";
    if (inputs[index]?.type === "address") input.setAttribute("list", "address-names");
  });
  const texts = (): string[] => fields.map(({ value }) => value);

  const deploys = entry.type === "constructor";
  const kind = deploys ? "primary" : onlyReads(entry) ? "reads" : "writes";
  const submit = element("button", { className: kind }, deploys ? "Deploy" : (entry.name ?? entry.type));
  const group = element("div", { className: "fields" }, ...labels);
  const result = element("output");
  const form = element(
    "form",
    { className: "call", ariaLabel: deploys ? `Deploy ${contractName}` : signatureOf(entry) },
    ...(deploys ? [group, submit] : [submit, group]),
    result,
  );
  form.oninput = () => drafts.set(key, texts());
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    try {
      const outcome = await send(texts().slice(0, inputs.length), texts()[inputs.length]?.trim() || undefined);
      const gas = element("span", { className: "gas" }, `${grouped(outcome.gas)} gas`);
      const { failure, returned = deploys ? "Deployed" : "Done" } = outcome;
      result.className = failure ? "bad" : "good";
      result.replaceChildren(element("span", {}, failure ? `Reverted: ${failure.reason}` : returned), " ", gas);
    } catch (error) {
      result.className = "bad";
      result.textContent = messageOf(error);
    }
    form.ariaBusy = "false";
  };
  return form;
}

function field(name: string, type: string, placeholder: string): HTMLLabelElement {
  const input = element("input", { placeholder, spellcheck: false, autocomplete: "off", autocapitalize: "off" });
  return element("label", {}, element("span", {}, name, " ", element("i", {}, type)), input);
}

function typeLabel(parameter: AbiParameter): string {
  return parameter.components ? parameter.internalType.replace(/^struct /, "") : canonicalType(parameter);
}

/** Shows the form that a value takes. */
function sampleOf(parameter: AbiParameter): string {
  const array = arrayShape(parameter);
  if (array) return `[${sampleOf(array.element)}, …]`;
  const { components, type } = parameter;
  if (components) return `(${components.map(({ name }) => name).join(", ")})`;
  if (type.includes("int")) return "number";
  return { address: "name or 0x…", bool: "true or false", string: '"text"' }[type] ?? "0x…";
}
