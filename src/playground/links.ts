// The chosen link, its rivals, and the links that the user has required or forbidden.

import { describeEdge, describeLimit, type Instance } from '../problem/instance.js';
import type { Problem } from '../problem/types.js';
import { COLOURS } from '../report/colours.js';
import type { Marks } from '../report/network/build-scene.js';
import { amount } from '../report/table.js';
import { rivalsOf } from '../report/tree-explanation.js';
import { button, byId, element } from './dom.js';

const MAX_MATCHES_SHOWN = 6;
const MAX_RIVALS_SHOWN = 40;
/** A tap may miss a line by this many pixels. */
const TAP_REACH = 12;

type Change = 'required' | 'forbidden';

export class Links {
  readonly changes: Map<number, Change> = new Map();
  private chosen: number | null = null;
  private rivals: Map<number, number> = new Map();

  constructor(
    private readonly instance: Instance,
    private readonly onChoose: () => void,
    private readonly onChange: () => void,
  ) {
    const search = byId<HTMLInputElement>('find-link');
    search.value = '';
    search.oninput = () => this.listMatches(search.value);
    search.onkeydown = (event) => {
      if (event.key !== 'Enter') return;
      // Or the same stroke would press the button that gets the focus.
      event.preventDefault();
      byId('matches').querySelector('button')?.click();
    };
    for (const change of ['required', 'forbidden'] as const) {
      byId(change).onclick = () => this.toggle(this.chosen!, change);
    }
    this.listMatches('');
    this.listChanges();
  }

  /** A forbidden link becomes a loop: that is in no tree, and all links keep their numbers. */
  applyTo(problem: Problem): Problem {
    const edges = problem.edges.map((edge, e) => {
      const change = this.changes.get(e);
      if (change === 'forbidden') return { ...edge, to: edge.from, required: false };
      return change === 'required' ? { ...edge, required: true } : edge;
    });
    return { ...problem, edges };
  }

  /** Chooses the link that is drawn nearest to a place in the window, or none. */
  chooseAt(x: number, y: number): void {
    for (let reach = 0; reach <= TAP_REACH; reach++) {
      for (const [dx, dy] of [
        [0, 1],
        [0, -1],
        [1, 0],
        [-1, 0],
      ]) {
        const found = document.elementFromPoint(x + reach * dx, y + reach * dy);
        const edge = found?.getAttribute('data-edge');
        if (edge) return this.choose(Number(edge));
      }
    }
    this.choose(null);
  }

  /** To go under the other layers of the picture. */
  layers(): Marks['layers'] {
    const forbidden = [...this.changes].flatMap(([e, change]) => (change === 'forbidden' ? e : []));
    const [chosen, rivals] = [this.chosen === null ? [] : [this.chosen], [...this.rivals.keys()]];
    return [
      { label: 'Chosen', colour: COLOURS.sky, width: 12, opacity: 0.7, edges: chosen },
      { label: 'Its rivals', colour: COLOURS.purple, width: 5, opacity: 0.6, edges: rivals },
      { label: 'Forbidden', colour: COLOURS.grey, width: 4, dash: '2 4', edges: forbidden },
    ];
  }

  describe(tree: readonly number[]): void {
    const { instance, chosen: e, rivals } = this;
    byId('link').hidden = e === null;
    if (e === null) return;
    const inTree = new Set(tree);
    byId('link-name').textContent = describeEdge(instance, e);
    const limits = instance.limits.filter(({ edges }) => edges.includes(e));
    byId('link-facts').textContent = [
      `Costs ${amount(instance.cost[e])}, and is ${inTree.has(e) ? '' : 'not '}in the tree.`,
      ...limits.map((limit) => `At most ${limit.atMost} for ${describeLimit(instance, limit)}.`),
      `Rivals: ${rivals.size}${rivals.size > MAX_RIVALS_SHOWN ? `, of which ${MAX_RIVALS_SHOWN} are listed` : ''}.`,
    ].join(' ');
    for (const change of ['required', 'forbidden']) {
      byId(change).ariaPressed = String(this.changes.get(e) === change);
    }
    const sorted = [...rivals].sort(([f], [g]) => +inTree.has(g) - +inTree.has(f));
    const items = sorted.slice(0, MAX_RIVALS_SHOWN).map(([f, penalty]) => {
      const price = penalty === Infinity ? '' : ` penalty ${amount(penalty)}`;
      return element('li', this.chooser(f), price, inTree.has(f) ? ' in the tree' : '');
    });
    byId('rivals').replaceChildren(...items);
  }

  private choose(e: number | null): void {
    this.chosen = e;
    this.rivals = e === null ? new Map() : rivalsOf(this.instance, e);
    this.onChoose();
  }

  private chooser(e: number): HTMLElement {
    return button(describeEdge(this.instance, e), () => {
      this.choose(e);
      this.listMatches('');
      byId('required').focus();
    });
  }

  private toggle(e: number, change: Change): void {
    if (this.changes.get(e) === change) this.changes.delete(e);
    else this.changes.set(e, change);
    this.listChanges();
    this.onChange();
  }

  private listChanges(): void {
    const items = [...this.changes].map(([e, change]) => {
      const undo = button('Undo', () => this.toggle(e, change));
      return element('li', this.chooser(e), ` ${change} `, undo);
    });
    byId('changes').replaceChildren(...items);
  }

  private listMatches(typed: string): void {
    const items = findLinks(this.instance, typed).map((e) => element('li', this.chooser(e)));
    byId('matches').replaceChildren(...items);
  }
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[^\s,()–-]+/g) ?? [];

/** The links whose id and ends hold every word that was typed. T1 finds T1 before T10. */
function findLinks(instance: Instance, typed: string): number[] {
  const words = wordsOf(typed);
  const matches: { e: number; wholeWords: number }[] = [];
  for (let e = 0; e < instance.m && words.length > 0; e++) {
    const text = describeEdge(instance, e).toLowerCase();
    if (!words.every((word) => text.includes(word))) continue;
    const own = wordsOf(text);
    matches.push({ e, wholeWords: words.filter((word) => own.includes(word)).length });
  }
  matches.sort((a, b) => b.wholeWords - a.wholeWords);
  return matches.slice(0, MAX_MATCHES_SHOWN).map(({ e }) => e);
}
