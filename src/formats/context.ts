import { checkFormatOptions, type FormatOptions, OCCASIONAL_OPTIONS } from './options.js';

type Occasional = (typeof OCCASIONAL_OPTIONS)[number];

/** The options of one reading. It keeps track of those that are asked for, to report the others. */
export class Context {
  private readonly asked: Set<Occasional> = new Set();

  constructor(readonly options: FormatOptions) {
    checkFormatOptions(options);
  }

  use<Name extends Occasional>(name: Name): FormatOptions[Name] {
    this.asked.add(name);
    return this.options[name];
  }

  warn(place: string, text: string): void {
    this.options.onWarning?.(`${place}: ${text}`);
  }

  noteUnusedOptions(file: string): void {
    for (const name of OCCASIONAL_OPTIONS) {
      if (this.options[name] === undefined || this.asked.has(name)) continue;
      const why = name === 'neighbours' ? 'links are given' : 'nothing that is read here needs it';
      this.warn(file, `${why}, so \`${name}\` is not used`);
    }
  }
}
