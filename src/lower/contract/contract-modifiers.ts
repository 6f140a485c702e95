/**
 * The extension `contract modifier`: code around the dispatcher.
 *
 * An entry usually writes its return data over memory and ends the call. Where code follows a `_`, entries hand their
 * data back instead, in memory of its own, and the call ends once the outermost modifier has.
 */
import { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type ModifierDefinition, NodeKind, type Statement } from "../../syntax/tree";
import type { Frame } from "../functions/frame";
import { placeholderCount } from "../functions/scans";
import { lowerBody } from "../functions/statements";
import { type EntryCall, endInEntry, returningEntryOf } from "./entry";

/** Lowers the rest of the object's entry. The modifiers come outermost first. */
export function runContractModifiers(
  entry: Frame,
  modifiers: readonly ModifierDefinition[],
  dispatch: (f: Frame, callEntry: EntryCall) => void,
): void {
  // The optimiser takes what the entry ends in to start with fresh memory, which a modifier's callees do not.
  const f = entry.nested(new IrFunction("contract_modifiers", 0, 0, entry.env.constants, modifiers[0]));
  const [start, size] = [f.variable(0), f.variable(0)];

  const dispatchAndGoOn = (): void => {
    const end = f.newBlock();
    dispatch(f, (_, declaration) => {
      const data = f.invoke(returningEntryOf(f.scope, declaration), []);
      f.write(start, data[0]);
      f.write(size, data[1]);
      f.jump(end);
    });
    f.enter(end);
  };
  const endsAtPlaceholder = modifiers.every(({ body }) => !hasCodeAfterPlaceholder(body!));
  runFrom(f, modifiers, 0, endsAtPlaceholder ? () => dispatch(f, endInEntry) : dispatchAndGoOn);
  f.exit(Op.Return, f.read(start), f.read(size));
  f.finish();
  entry.invokeLast(f.fn, []);
}

function runFrom(f: Frame, modifiers: readonly ModifierDefinition[], level: number, dispatch: () => void): void {
  if (level === modifiers.length) return dispatch();
  const { body, span } = f;
  const end = f.newBlock();
  f.span = modifiers[level];
  f.body = { leave: () => f.jump(end), placeholder: () => runFrom(f, modifiers, level + 1, dispatch) };
  lowerBody(f, modifiers[level].body!);
  f.enter(end);
  f.body = body;
  f.span = span;
}

/** Whether the statement may do more once a `_` in it has run. There is at most one, and it is not in a loop. */
function hasCodeAfterPlaceholder(node: Statement): boolean {
  switch (node.kind) {
    case NodeKind.Block: {
      const index = node.statements.findIndex((statement) => placeholderCount(statement) > 0);
      return index >= 0 && (index < node.statements.length - 1 || hasCodeAfterPlaceholder(node.statements[index]));
    }
    case NodeKind.IfStatement:
      return [node.trueBody, node.falseBody].some((branch) => branch && hasCodeAfterPlaceholder(branch));
    case NodeKind.TryStatement:
      return node.clauses.some(({ block }) => hasCodeAfterPlaceholder(block));
    default:
      return false;
  }
}
