// The page: reads the inputs, has a worker solve them, and shows what it reports.

import { readFiles } from '../formats/read-files.js';
import type { Reading } from '../formats/reading.js';
import { resultWriter } from '../formats/result-files.js';
import { compile } from '../problem/compile.js';
import { OptionError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Problem, Result } from '../problem/types.js';
import { buildScene, type Marks } from '../report/network/build-scene.js';
import { pictureOf } from '../report/network/figure.js';
import { Viewer } from '../report/network/viewer.js';
import { htmlText } from '../report/page.js';
import { type Moment, progressFigure } from '../report/progress-figure.js';
import { checkReportPath, MAX_NODES_DRAWN } from '../report/report-path.js';
import { resultMarks } from '../report/result-marks.js';
import { resolveOptions } from '../solver/options.js';
import { explanationMarks } from '../tools/explain/marks.js';
import { withPlaces } from '../tools/explain/names.js';
import { explanationText } from '../tools/explain/text.js';
import { byId, download, labelOf, showMessage } from './dom.js';
import { Inputs } from './inputs.js';
import { Links } from './links.js';
import { priceLine, statusLine } from './outcome.js';
import type { Order, Update } from './worker.js';

const MAX_EXPLANATION_ROWS = 100;
const CHART_HEIGHT = 260;

/** The problem that was read, and the solve of it with the user's changes. */
interface Session {
  reading: Reading;
  links: Links;
  timeLimit?: number;
  problem: Problem;
  instance: Instance;
  update: Update | null;
  history: Moment[];
  /** The last result with no link required or forbidden here. */
  unchanged: Result | null;
}

export class Playground {
  private readonly inputs: Inputs = new Inputs(() => void this.read());
  private session: Session | null = null;
  private worker: Worker | null = null;
  private viewer: Viewer | null = null;
  private readCount: number = 0;

  constructor(private readonly workerUrl: string) {
    byId('stop').onclick = () => this.order('stop');
    byId('solve').onclick = () => this.solve();
    for (const saver of byId('downloads').querySelectorAll('button')) {
      saver.onclick = () => this.save(saver.value).catch(showError);
    }
  }

  private async read(): Promise<void> {
    const turn = ++this.readCount;
    const { files } = this.inputs;
    this.worker?.terminate();
    byId('messages').replaceChildren();
    byId('files').textContent = files.map(({ name }) => name).join(', ');
    try {
      const { timeLimit, ...options } = this.inputs.options();
      resolveOptions({ timeLimit });
      const onWarning = (message: string): void => {
        if (turn === this.readCount) showMessage('Warning', message);
      };
      const reading = await readFiles(files, { ...options, onWarning });
      if (turn !== this.readCount) return;
      const { problem, instance, caveat, summary } = reading;
      byId('files').textContent += `: ${summary}`;
      if (caveat !== undefined) showMessage('Note', caveat);
      const links = new Links(
        instance,
        () => this.show(),
        () => this.solve(),
      );
      const solve = { problem, instance, update: null, history: [], unchanged: null };
      this.session = { reading, links, timeLimit, ...solve };
      byId('work').hidden = false;
      this.solve();
      this.viewer?.showAll();
      this.show();
    } catch (error) {
      if (turn !== this.readCount) return;
      byId('work').hidden = true;
      showError(error);
    }
  }

  private solve(): void {
    const session = this.session!;
    session.problem = session.links.applyTo(session.reading.problem);
    session.instance = compile(session.problem);
    session.history = [];
    session.update = null;
    this.worker?.terminate();
    const worker = (this.worker = new Worker(this.workerUrl));
    worker.onerror = ({ message }) => {
      showError(new Error(message));
      showBusy(false);
    };
    worker.onmessage = ({ data: update }: MessageEvent<Update>) => {
      const hasNewTree = update.result.cost !== session.update?.result.cost;
      session.update = update;
      session.history = session.history.concat(update.moments);
      if (session.links.changes.size === 0) session.unchanged = update.result;
      if (update.phase === 'done') worker.terminate();
      if (hasNewTree || update.phase === 'done') this.show();
      else this.showFigures();
    };
    this.order({ problem: session.problem, timeLimit: session.timeLimit });
    // The last tree stays in the picture until there is another.
    this.showFigures();
  }

  private order(order: Order): void {
    this.worker!.postMessage(order);
  }

  private show(): void {
    const { reading, links, update } = this.session!;
    const explanation = update?.explanation && withPlaces(update.explanation, reading);
    const text =
      explanation && explanationText(explanation, reading.instance, MAX_EXPLANATION_ROWS);
    // The status has its first sentence.
    byId('explanation').innerHTML = text?.slice(1).map(htmlText).join('') ?? '';
    this.showFigures();
    const marks = this.marks();
    links.describe(marks.tree ?? []);
    if ((byId('network').hidden = reading.instance.n > MAX_NODES_DRAWN)) return;
    const layers = [...links.layers(), ...marks.layers];
    const scene = buildScene(reading.problem, reading.instance, { ...marks, layers });
    byId('caption').textContent = scene.caption;
    this.viewer ??= new Viewer(byId('picture'), scene);
    this.viewer.onTap = (x, y) => links.chooseAt(x, y);
    this.viewer.show(scene);
  }

  private showFigures(): void {
    const { instance, links, update, history, unchanged } = this.session!;
    const isDone = update?.phase === 'done';
    showBusy(!isDone);
    byId('status').textContent = statusLine(update, instance);
    const baseline = links.changes.size > 0 ? unchanged : null;
    byId('price').textContent = isDone ? priceLine(update.result, instance, baseline) : '';
    const chart = byId('progress');
    const moments =
      update?.phase === 'solving' || update?.result.tree ? [...history, update.result] : [];
    chart.innerHTML = progressFigure(moments, chart.clientWidth, CHART_HEIGHT)?.svg ?? '';
    for (const saver of byId('downloads').querySelectorAll('button')) {
      saver.disabled = update === null || (saver.value.startsWith('tree') && !update.result.tree);
    }
  }

  private marks(): Marks {
    const { problem, instance, update } = this.session!;
    if (update?.explanation) return explanationMarks(problem, instance, update.explanation);
    return resultMarks(instance, update?.result ?? { tree: null });
  }

  private async save(name: string): Promise<void> {
    const { reading, update } = this.session!;
    const { problem, instance } = reading;
    if (name.endsWith('.svg')) {
      checkReportPath(name, instance.n);
      return download(name, pictureOf(buildScene(problem, instance, this.marks())));
    }
    const write = await resultWriter(name, reading, {});
    download(name, await write(update!.result));
  }
}

function showBusy(isBusy: boolean): void {
  byId<HTMLButtonElement>('stop').disabled = !isBusy;
  // A screen reader waits for the outcome, and does not read out every update.
  byId('outcome').ariaBusy = String(isBusy);
}

function showError(error: unknown): void {
  const { name, message } = error as Error;
  if (error instanceof OptionError)
    showMessage('Error', `${labelOf(error.place!)}: ${error.problem}`);
  else
    showMessage(
      'Error',
      name === 'InputError' ? message : `internal, please report it: ${message}`,
    );
}
