// The examples, the user's files and the options for reading them.

import type { FileOptions, InputFile } from '../formats/read-files.js';
import { generateProblem } from '../generate/generate.js';
import { button, byId, showMessage } from './dom.js';

/** Hard enough to watch the bounds close in. */
const DENSE_INSTANCE = { nodes: 50, edges: 300, conflicts: 2900, seed: 1 };

export interface Example {
  title: string;
  files: { name: string; text: string }[];
  forbidCrossings?: boolean;
}

export class Inputs {
  files: InputFile[] = [];
  /** An example has ticked the box, which must not hold for the user's own files unnoticed. */
  private isTickedByExample: boolean = false;
  private readonly form: HTMLFormElement = byId('options');

  constructor(private readonly onChange: () => void) {
    const examples: Example[] = JSON.parse(byId('example-files').textContent!);
    const dense = { name: 'dense.json', text: JSON.stringify(generateProblem(DENSE_INSTANCE)) };
    examples.push({ title: 'Dense random', files: [dense] });
    byId('examples').append(...examples.map((one) => button(one.title, () => this.choose(one))));
    this.form.onchange = onChange;
    this.form.onsubmit = (event) => event.preventDefault();
    for (const id of ['open', 'add']) {
      const input = byId<HTMLInputElement>(`${id}-files`);
      byId(id).onclick = () => input.click();
      // Emptied, so that the same file can be chosen again once it is mended.
      input.onchange = () => this.take(input.files!, id === 'add').then(() => (input.value = ''));
    }
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      event.preventDefault();
      void this.take(event.dataTransfer!.files, false);
    };
    queueMicrotask(() => this.choose(examples[0]));
  }

  /** The fields that are filled in, by the names of the library's options. */
  options(): FileOptions & { timeLimit?: number } {
    const options: Record<string, unknown> = {};
    for (const field of this.form.querySelectorAll<HTMLInputElement>('[name]')) {
      const { name, type, value, checked } = field;
      if (type === 'checkbox') options[name] = checked;
      else if (value !== '') options[name] = type === 'number' ? Number(value) : value;
    }
    if (options.delimiter === 'tab') options.delimiter = '\t';
    if (typeof options.column === 'string') {
      const pairs = options.column.split(';').map((pair) => pair.split(/=(.*)/, 2));
      options.column = Object.fromEntries(pairs.map((pair) => pair.map((part) => part.trim())));
    }
    return options;
  }

  private choose({ files, forbidCrossings = false }: Example): void {
    this.form.reset();
    this.form.forbidCrossings.checked = forbidCrossings;
    this.files = files.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) }));
    this.isTickedByExample = forbidCrossings;
    this.onChange();
  }

  private async take(list: FileList, adds: boolean): Promise<void> {
    if (list.length === 0) return;
    const read = async (file: File): Promise<InputFile> => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    });
    const taken = await Promise.all(Array.from(list, read)).catch(() => null);
    if (taken === null) return showMessage('Error', 'that cannot be read; give files, not folders');
    const isKept = ({ name }: InputFile): boolean => taken.every((file) => file.name !== name);
    if (this.isTickedByExample && !adds) this.form.forbidCrossings.checked = false;
    this.isTickedByExample &&= adds;
    this.files = adds ? [...this.files.filter(isKept), ...taken] : taken;
    this.onChange();
  }
}
