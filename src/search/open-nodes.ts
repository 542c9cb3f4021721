import { Heap } from 'heap-js';

/** A part of the search that is still to be done. Plain data, so that it can change threads. */
export interface OpenNode {
  /** No wanted tree of this part costs less. */
  bound: number;
  /** The parent's subproblem, as NodeCodec saves it; siblings share it. */
  parent: Uint8Array;
  /** What it adds to the parent's fixings, by the model's numbers: e for an edge in, ~e for out. */
  decision: readonly number[];
  /** For the bound on penalties, which a node with one gets. Siblings share it; it may be empty. */
  warmStart?: Uint8Array;
  /** The decisions from the root, if it has a path and all were on single edges. Parts prove by these. */
  path?: readonly number[];
}

export function rootNode(bound: number = -Infinity): OpenNode {
  return { bound, parent: new Uint8Array(0), decision: [] };
}

export function isRoot(node: OpenNode): boolean {
  return node.parent.length === 0;
}

/** What the engine spends on a node beside its bytes. */
const NODE_OVERHEAD_BYTES = 280;
/** Beyond this the search only dives, which needs no more memory. */
const MAX_BYTES = 170e6;

/** A heap by bound, and a stack for the nodes that are to be taken first. */
export class OpenNodes {
  /** The node last taken by `pop`, until the search has closed it or pushed its children. */
  inHand: OpenNode | null = null;
  private readonly heap: Heap<OpenNode> = new Heap((a, b) => a.bound - b.bound);
  private readonly stack: OpenNode[] = [];
  private bytes: number = 0;

  constructor(public mostBytes: number = MAX_BYTES) {}

  get size(): number {
    return this.heap.length + this.stack.length;
  }

  /** The least bound of any node; Infinity if there is none. */
  get bound(): number {
    let least = this.heap.peek()?.bound ?? Infinity;
    for (const node of this.stack) least = Math.min(least, node.bound);
    return least;
  }

  get full(): boolean {
    return this.stack.reduce((sum, node) => sum + sizeOf(node), this.bytes) > this.mostBytes;
  }

  push(node: OpenNode, takeNext: boolean = false): void {
    // A NaN would upset the heap's order, on which `prune` relies.
    if (Number.isNaN(node.bound)) node.bound = -Infinity;
    if (takeNext || this.bytes > this.mostBytes) {
      this.stack.push(node);
    } else {
      this.heap.push(node);
      this.bytes += sizeOf(node);
    }
  }

  /** Drops the nodes next in line that lie above the cutoff. Returns whether any node is left. */
  prune(cutoff: number): boolean {
    const { stack, heap } = this;
    while (stack.length > 0 && stack[stack.length - 1].bound > cutoff) stack.pop();
    if (heap.length > 0 && heap.peek()!.bound > cutoff) {
      heap.clear();
      this.bytes = 0;
    }
    return this.size > 0;
  }

  /** All the work that is left, with the node in hand. */
  list(): OpenNode[] {
    return this.heap.toArray().concat(this.stack, this.inHand ?? []);
  }

  takeAll(): OpenNode[] {
    const nodes = this.heap.toArray().concat(this.stack.splice(0));
    this.heap.clear();
    this.bytes = 0;
    return nodes;
  }

  pop(): OpenNode | undefined {
    const node = this.stack.pop() ?? this.popBest();
    this.inHand = node ?? null;
    return node;
  }

  /** Gives up every second one of the best nodes, at most `count`, and keeps at least one. */
  share(count: number): OpenNode[] {
    const given: OpenNode[] = [];
    const kept: OpenNode[] = [];
    while (given.length < count && this.heap.length >= 2) {
      kept.push(this.popBest()!);
      given.push(this.popBest()!);
    }
    for (const node of kept) this.push(node);
    if (given.length === 0 && this.size >= 2) given.push(this.popBest() ?? this.stack.shift()!);
    return given;
  }

  private popBest(): OpenNode | undefined {
    const node = this.heap.pop();
    if (node !== undefined) this.bytes -= sizeOf(node);
    return node;
  }
}

/** The bytes are counted in full for each sibling, as either may outlive the other. */
function sizeOf(node: OpenNode): number {
  return (
    NODE_OVERHEAD_BYTES +
    8 * (node.path?.length ?? 0) +
    0.75 * (node.parent.length + (node.warmStart?.length ?? 0))
  );
}
