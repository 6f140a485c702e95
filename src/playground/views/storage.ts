/** Where each state variable lies, with a picture of its bytes within the slot. */
import type { StorageItem, StorageLayout } from "../../artifacts/formats";
import { WORD_BYTES } from "../../support/word";
import { byId, element } from "../dom";
import type { Subject, View } from "./view";

export class StorageView implements View {
  show(subject: Subject | undefined): void {
    const { storageLayout, transientStorageLayout } = subject?.contract.output ?? {};
    const tables = [...tableOf("Storage", storageLayout), ...tableOf("Transient storage", transientStorageLayout)];
    const nothing = element(
      "p",
      { className: "empty" },
      subject && `${subject.contract.name} keeps nothing in storage.`,
    );
    byId("storage").replaceChildren(...(tables.length > 0 ? tables : [nothing]));
  }
}

function tableOf(caption: string, layout: StorageLayout | undefined): HTMLElement[] {
  if (!layout?.storage.length) return [];
  const headings = ["Slot", "Offset", "Bytes", "Variable", "In the slot"];
  return [
    element(
      "table",
      {},
      element("caption", {}, caption),
      element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)))),
      element("tbody", {}, ...layout.storage.flatMap((item) => rowsOf(item, layout, "", 0n))),
    ),
  ];
}

/** A struct is followed by its members. */
function rowsOf(item: StorageItem, layout: StorageLayout, owner: string, base: bigint): HTMLElement[] {
  const { label, numberOfBytes, members = [] } = layout.types![item.type];
  const [name, slot] = [owner + item.label, base + BigInt(item.slot)];
  const cell = (...children: (Node | string | false)[]): HTMLElement => element("td", {}, ...children);
  const row = element(
    "tr",
    {},
    cell(slot < 2n ** 64n ? String(slot) : `0x${slot.toString(16)}`),
    cell(String(item.offset)),
    cell(numberOfBytes),
    cell(element("b", {}, name), element("span", { className: "type" }, label)),
    cell(members.length === 0 && slotPicture(item.offset, Math.min(Number(numberOfBytes), WORD_BYTES))),
  );
  return [row, ...members.flatMap((member) => rowsOf(member, layout, `${name}.`, slot))];
}

/** Offsets count from the right, as a word is written. */
function slotPicture(offset: number, size: number): HTMLElement {
  const filled = element("span");
  filled.style.right = `${(100 * offset) / WORD_BYTES}%`;
  filled.style.width = `${(100 * size) / WORD_BYTES}%`;
  return element(
    "div",
    { className: "slot", role: "img", ariaLabel: `bytes ${offset} to ${offset + size - 1}` },
    filled,
  );
}
