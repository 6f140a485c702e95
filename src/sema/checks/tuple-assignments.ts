import type { Diagnostics } from "../../source/diagnostics";
import { withoutParentheses } from "../../syntax/queries";
import { type Assignment, type Expression, NodeKind } from "../../syntax/tree";
import type { Model } from "../model";
import {
  ArrayKind,
  BYTES1,
  CallableKind,
  DataLocation,
  isReferenceType,
  isStoredIn,
  type Type,
  TypeKind,
} from "../types";

/** The components of a tuple are assigned one by one, so one that lies in storage can disturb another. */
export function checkTupleAssignment(model: Model, node: Assignment, diagnostics: Diagnostics): void {
  let copiesToStorage = 0;
  let copiesFromStorage = 0;
  let bytesWritten = 0;
  let bytesPushed = 0;
  const count = (component: Expression, source: Type | undefined): void => {
    const target = withoutParentheses(component);
    const type = model.typeOf(target);
    if (target.kind === NodeKind.TupleExpression) {
      if (source?.kind === TypeKind.Tuple)
        target.components.forEach((part, i) => part && count(part, source.components[i]));
    } else if (isReferenceType(type)) {
      if (type.location !== DataLocation.Storage || type.isPointer) return;
      copiesToStorage++;
      if (source && isStoredIn(source, DataLocation.Storage)) copiesFromStorage++;
    } else if (type === BYTES1 && target.kind === NodeKind.IndexAccess) {
      if (isStorageBytes(model.typeOf(target.baseExpression))) bytesWritten++;
    } else if (type === BYTES1 && target.kind === NodeKind.FunctionCall) {
      const { callable, self } = model.signatureOfCall(target);
      if (callable !== CallableKind.ArrayPush || !self || !isStorageBytes(self)) return;
      bytesWritten++;
      bytesPushed++;
    }
  };
  count(node.leftHandSide, model.typeOf(node.rightHandSide));

  const help = "assign one at a time.";
  if (copiesFromStorage >= 1 && copiesToStorage >= 2)
    diagnostics
      .warning(7238, node, "One of these copies to storage may overwrite what another has yet to read.")
      .help(help);
  if (bytesPushed >= 1 && bytesWritten >= 2)
    diagnostics
      .warning(7239, node, "`push()` may move the `bytes` that another of these components writes to.")
      .help(help);
}

function isStorageBytes(type: Type): boolean {
  return type.kind === TypeKind.Array && type.arrayKind === ArrayKind.Bytes && type.location === DataLocation.Storage;
}
