// Open nodes as one block of bytes, in which siblings still share their parent. Blocks can be
// joined end to end. Checkpoints hold them, so a change here needs a new version of those.

import type { OpenNode } from './open-nodes.js';

const WORD = 4;
const DOUBLE = 8;
/** In place of a length. */
const ABSENT = -1;

/** For each parent: its bytes, its warm start and its children, each a bound, a decision and a path. */
export function packNodes(nodes: readonly OpenNode[]): Uint8Array {
  const families = new Map<Uint8Array, OpenNode[]>();
  let length = 0;
  for (const node of nodes) {
    if (!families.has(node.parent)) {
      families.set(node.parent, []);
      length += 3 * WORD + node.parent.length + (node.warmStart?.length ?? 0);
    }
    families.get(node.parent)!.push(node);
    length += DOUBLE + WORD * (2 + node.decision.length + (node.path?.length ?? 0));
  }

  const bytes = new Uint8Array(length);
  const view = new DataView(bytes.buffer);
  let position = 0;
  const writeWord = (value: number): void => {
    view.setInt32(position, value, true);
    position += WORD;
  };
  const writeBlock = (block?: Uint8Array): void => {
    writeWord(block?.length ?? ABSENT);
    bytes.set(block ?? [], position);
    position += block?.length ?? 0;
  };
  for (const [parent, children] of families) {
    writeBlock(parent);
    writeBlock(children[0].warmStart);
    writeWord(children.length);
    for (const { bound, decision, path } of children) {
      view.setFloat64(position, bound, true);
      position += DOUBLE;
      for (const list of [decision, path]) {
        writeWord(list?.length ?? ABSENT);
        list?.forEach(writeWord);
      }
    }
  }
  return bytes;
}

export function unpackNodes(bytes: Uint8Array): OpenNode[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const nodes: OpenNode[] = [];
  let position = 0;
  const readWord = (): number => view.getInt32((position += WORD) - WORD, true);
  const readBlock = (): Uint8Array | undefined => {
    const length = readWord();
    // A copy: a view would drag all the bytes along to another thread.
    return length === ABSENT
      ? undefined
      : new Uint8Array(bytes.subarray(position, (position += length)));
  };
  const readList = (): number[] | undefined => {
    const length = readWord();
    return length === ABSENT ? undefined : Array.from({ length }, readWord);
  };
  while (position < bytes.length) {
    const parent = readBlock()!;
    const warmStart = readBlock();
    for (let children = readWord(); children > 0; children--) {
      const bound = view.getFloat64((position += DOUBLE) - DOUBLE, true);
      nodes.push({
        bound,
        parent,
        decision: readList()!,
        path: readList(),
        warmStart,
      });
    }
  }
  return nodes;
}
