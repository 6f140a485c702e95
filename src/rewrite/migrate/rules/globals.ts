import { Global } from "../../../sema/model";
import { BuiltinMember, CallableKind } from "../../../sema/types";
import { Feature } from "../../../source/language";
import { FunctionKind, NodeKind } from "../../../syntax/tree";
import type { Pass } from "../pass";

const RENAMED_GLOBALS: readonly (readonly [Global, Feature, string])[] = [
  [Global.Sha3, Feature.LooseTyping, "keccak256"],
  [Global.Suicide, Feature.LooseTyping, "selfdestruct"],
  [Global.Now, Feature.NowGlobal, "block.timestamp"],
];

/** Built-in names that have another spelling now. */
export function replaceGlobals(pass: Pass): void {
  const { model, edits } = pass;
  for (const node of pass.all(NodeKind.Identifier))
    for (const [id, feature, replacement] of RENAMED_GLOBALS)
      if (model.builtinOf(node)?.id === id && pass.crosses(feature)) edits.replace(node, replacement);
  for (const node of pass.all(NodeKind.MemberAccess)) {
    const member = model.builtinMemberOf(node);
    const routine = pass.routineOf(node);
    const inReceive = routine?.kind === NodeKind.FunctionDefinition && routine.functionKind === FunctionKind.Receive;
    if (member === BuiltinMember.MessageGas) edits.replace(node, "gasleft()");
    else if (pass.functionAt(node)?.callable === CallableKind.BlockHash) edits.replace(node, "blockhash");
    else if (member === BuiltinMember.MessageData && inReceive && pass.crosses(Feature.NoDataInReceive))
      edits.replace(node, 'bytes("")');
  }
  if (pass.crosses(Feature.ByteType))
    for (const node of pass.all(NodeKind.ElementaryTypeName)) if (node.name === "byte") edits.replace(node, "bytes1");
}

/** `log0` to `log4` become functions that use the opcodes. */
export function replaceLogFunctions(pass: Pass): void {
  for (const node of pass.all(NodeKind.Identifier)) {
    const type = pass.functionAt(node);
    if (type?.callable !== CallableKind.Log) continue;
    const topics = type.parameters.slice(1).map((_, i) => `topic${i + 1}`);
    const parameters = ["data", ...topics].map((name) => `bytes32 ${name}`).join(", ");
    const body = `assembly {\n\t\tmstore(0, data)\n\t\t${node.name}(${["0", "32", ...topics].join(", ")})\n\t}`;
    pass.edits.replace(node, pass.helper(node, `emitLog${topics.length}`, `(${parameters}) private {\n\t${body}\n}`));
  }
}

export function noteCodeHashes(pass: Pass): void {
  for (const node of pass.all(NodeKind.MemberAccess)) {
    const member = pass.model.builtinMemberOf(node);
    if (member === BuiltinMember.TypeCreationCode || member === BuiltinMember.TypeRuntimeCode)
      pass.note(
        node,
        "This code changes with the compiler, and so do its hash and the addresses that `create2` derives from it.",
        "update any copy of the hash, here or in other projects.",
      );
  }
}
