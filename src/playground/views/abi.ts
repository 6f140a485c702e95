import { byId } from "../dom";
import { Listing, type Styles } from "../editor/listing";
import type { Subject, View } from "./view";

const STYLES: Styles = [
  [/^"\w+"(?=:)/, "labelName"],
  [/^"([^"\\]|\\.)*"/, "string"],
  [/^(true|false)/, "atom"],
];

export class AbiView implements View {
  private readonly listing = new Listing(byId("abi-listing"), "ABI", STYLES);
  private text = "";

  constructor(copy: (text: string, what: string) => void) {
    byId("abi-copy").onclick = () => copy(this.text, "The ABI");
  }

  show(subject: Subject | undefined): void {
    this.text = subject ? JSON.stringify(subject.contract.abi, null, 2) : "";
    this.listing.setText(this.text);
  }
}
