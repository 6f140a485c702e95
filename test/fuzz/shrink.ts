import { LIST, type Trace } from "./choices";

/** Edits the trace in place for as long as `stillFails` agrees and the time lasts, coarse edits first. */
export async function shrink(root: Trace, stillFails: () => Promise<boolean>, seconds: number): Promise<void> {
  const deadline = Date.now() + 1000 * seconds;
  let progressed = true;

  const attempt = async (node: Trace, edit: Partial<Trace>): Promise<boolean> => {
    if (Date.now() > deadline) return false;
    const before = { ...node };
    Object.assign(node, edit);
    if (await stillFails()) return (progressed = true);
    Object.assign(node, before);
    return false;
  };

  const removeItems = async (node: Trace): Promise<void> => {
    if (node.label !== LIST) return;
    for (let size = node.children.length; size > 0; size >>= 1) {
      for (let end = node.children.length; end > 0; end -= size) {
        const start = Math.max(0, end - size);
        await attempt(node, { children: node.children.filter((_, i) => i < start || i >= end) });
      }
    }
  };

  const replaceByPart = async (node: Trace): Promise<void> => {
    if (node.label === LIST || node === root || node.children.length === 0) return;
    if (await attempt(node, { draws: [], children: [] })) return;
    for (const part of nearest(node, node.label)) if (await attempt(node, part)) return replaceByPart(node);
  };

  const zeroDraws = async (node: Trace): Promise<void> => {
    for (let i = 0; i < node.draws.length; i++) {
      if (node.draws[i] !== 0) await attempt(node, { draws: node.draws.with(i, 0) });
    }
  };

  while (progressed) {
    progressed = false;
    for (const edit of [removeItems, replaceByPart, zeroDraws]) {
      const pending = [root];
      for (const node of pending) {
        await edit(node);
        pending.push(...node.children);
      }
      if (progressed && edit === removeItems) break;
    }
  }
}

function nearest(node: Trace, label: string): Trace[] {
  return node.children.flatMap((child) => (child.label === label ? [child] : nearest(child, label)));
}
