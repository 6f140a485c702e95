import { Global } from "../../../sema/model";
import { BuiltinMember, CallableKind, TypeKind } from "../../../sema/types";
import { Feature } from "../../../source/language";
import { withoutParentheses } from "../../../syntax/queries";
import { FunctionKind, type Identifier, NodeKind } from "../../../syntax/tree";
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
  const unpadded = new Set(unpaddedLogs(pass));
  for (const node of pass.all(NodeKind.Identifier))
    if (pass.functionAt(node)?.callable === CallableKind.Log) replaceLog(pass, node, unpadded.has(node));
}

/** During 0.5, ABI coder v2 began to pad a literal that is logged. */
export function keepLogsUnpadded(pass: Pass): void {
  for (const node of unpaddedLogs(pass)) if (pass.model.unitOf(node).usesAbiCoderV2) replaceLog(pass, node, true);
}

/** The names of `log0` to `log4` in calls that log a string literal's own bytes, and not a whole word. */
function unpaddedLogs(pass: Pass): Identifier[] {
  const { model } = pass;
  return pass.all(NodeKind.FunctionCall).flatMap((call) => {
    const callee = withoutParentheses(call.expression);
    if (callee.kind !== NodeKind.Identifier || pass.functionAt(callee)?.callable !== CallableKind.Log) return [];
    const pads = model.unitOf(call).usesAbiCoderV2 && model.language.has(Feature.PackingInCoderV2);
    return !pads && model.typeOf(call.arguments[0]).kind === TypeKind.StringLiteral ? [callee] : [];
  });
}

function replaceLog(pass: Pass, node: Identifier, isUnpadded: boolean): void {
  const topics = pass
    .functionAt(node)!
    .parameters.slice(1)
    .map((_, i) => `topic${i + 1}`);
  const parameters = [isUnpadded ? "bytes memory data" : "bytes32 data", ...topics.map((name) => `bytes32 ${name}`)];
  const log = (range: string): string => `${node.name}(${[range, ...topics].join(", ")})`;
  const code = isUnpadded ? log("add(data, 32), mload(data)") : `mstore(0, data)\n\t\t${log("0, 32")}`;
  const rest = `(${parameters.join(", ")}) private {\n\tassembly {\n\t\t${code}\n\t}\n}`;
  pass.edits.replace(node, pass.helper(node, `emit${isUnpadded ? "Text" : ""}Log${topics.length}`, rest));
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
