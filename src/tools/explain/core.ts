import type { Steps } from '../../core/steps.js';
import { brokenBy, type Constraint, without } from './constraints.js';
import type { Oracle } from './oracle.js';

/** What is easy to leave out goes first; the rest is tried again with this factor more work. */
const FIRST_TICKS = 3e7;
const TICKS_GROWTH = 4;

/**
 * Constraints that leave no tree, together with a `background` that is taken as given. They stay
 * so while they shrink, so the work can stop at any time.
 */
export class Core {
  /** Those without which the others are known to leave a tree. */
  private readonly needed: Set<Constraint> = new Set();

  constructor(
    private readonly oracle: Oracle,
    public members: readonly Constraint[],
    private readonly background: readonly Constraint[],
  ) {}

  get isMinimal(): boolean {
    return this.needed.size === this.members.length;
  }

  *minimise(): Steps {
    yield* this.shrink();
    for (let ticks = FIRST_TICKS; !this.isMinimal;) yield* this.pass(1, (ticks *= TICKS_GROWTH));
  }

  /** The deletion filter, on ever smaller chunks, with no long solve. */
  *shrink(): Steps {
    yield* this.tryWithout([], FIRST_TICKS);
    for (let size = Infinity; size > 1;) {
      size = Math.ceil(Math.min(size, this.members.length - this.needed.size) / 2);
      yield* this.pass(size, FIRST_TICKS);
    }
  }

  private *pass(size: number, maxTicks: number): Steps {
    for (let untried = without(this.members, this.needed); untried.length > 0;) {
      yield* this.tryWithout(untried.splice(0, size), maxTicks);
      const isMember = new Set(this.members);
      untried = untried.filter((constraint) => isMember.has(constraint));
    }
  }

  private *tryWithout(chunk: readonly Constraint[], maxTicks: number): Steps {
    const { oracle, background } = this;
    const rest = without(this.members, chunk);
    const { tree, core } = yield* oracle.decide(background.concat(rest), maxTicks);
    if (core !== undefined) this.members = without(core, background);
    if (tree === undefined) return;
    const broken = brokenBy(tree, chunk, oracle.instance);
    if (broken.length === 0) throw new Error('a tree breaks nothing of a core');
    if (broken.length === 1) this.needed.add(broken[0]);
  }
}
