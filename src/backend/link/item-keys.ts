import { type Item, Pseudo, destinationOf } from "../machine";

/** Above every opcode and `Pseudo`, and above every `Op`. */
const CODES = 0x200;

/** Numbers items so that two get the same number exactly when they assemble to the same bytes. */
export class ItemKeys {
  static readonly NONE = 0.5;
  private readonly references = new Map<unknown, number>();

  of({ code, value, target }: Item): number {
    if (code < Pseudo.Push) return code;
    if (code === Pseudo.Push) return value!.id;
    if (code === Pseudo.PushLabel) return code + CODES * this.numberOf(destinationOf(target!));
    return code + CODES * (value!.op + CODES * this.numberOf(value!.ref ?? value!.aux));
  }

  private numberOf(reference: unknown): number {
    let number = this.references.get(reference);
    if (number === undefined) this.references.set(reference, (number = this.references.size));
    return number;
  }
}
