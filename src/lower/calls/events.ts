import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type Type, isValueType } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { type EventDefinition, type FunctionCall, NodeKind } from "../../syntax/tree";
import { Room, encodeToBuffer, hashOfPacked, scratchRoom } from "../abi/buffers";
import { toEncodable } from "../abi/encode";
import { evaluateToRead } from "../expressions/constants";
import { evaluate } from "../expressions/evaluate";
import type { Frame } from "../functions/frame";
import type { Item } from "../values/item";
import { outlineIfOptimising } from "../values/outline";
import { toWord } from "../values/words";
import { evaluateToEncode } from "./external";

export function lowerEmit(f: Frame, node: FunctionCall): void {
  const { model, env } = f;
  const { declaration, parameters } = model.signatureOfCall(node);
  const event = declaration as EventDefinition;
  const isIndexed = (i: number): boolean => event.parameters.parameters[i].indexed;
  const coderV1 = f.usesCoderV1();
  const topicOf = (item: Item, type: Type): Value =>
    isValueType(type) ? toWord(f, item) : hashOfPacked(f, [item], Room.None, coderV1);
  const callee = withoutParentheses(node.expression);
  if (callee.kind === NodeKind.MemberAccess) evaluate(f, callee.expression);

  const topics: Value[] = [];
  let data: Item[];
  if (env.meaning.evaluatesTopicsFirst) {
    const args = model.argumentsOf(node);
    const argument = (i: number): Item => toEncodable(f, evaluateToRead(f, args[i]), parameters[i]);
    for (let i = args.length - 1; i >= 0; i--) if (isIndexed(i)) topics.unshift(topicOf(argument(i), parameters[i]));
    data = args.flatMap((_, i) => (isIndexed(i) ? [] : [argument(i)]));
  } else {
    const args = evaluateToEncode(f, node, parameters);
    args.forEach((item, i) => isIndexed(i) && topics.push(topicOf(item, parameters[i])));
    data = args.filter((_, i) => !isIndexed(i));
  }

  const signature = event.anonymous ? [] : [model.topicOf(event)];
  const key = `emit ${event.name} ${signature} ${topics.length}${coderV1 ? " v1" : ""}`;
  outlineIfOptimising(f, key, data, topics, 0, (b, data, ...topics) => {
    const { start, size } = encodeToBuffer(b, null, data, scratchRoom(b), coderV1);
    b.emit(Op.Log0 + signature.length + topics.length, start, size, ...signature, ...topics);
  });
}
