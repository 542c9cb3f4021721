// The report of `mstc explain`.

import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/types.js';
import { buildScene } from '../../report/network/build-scene.js';
import { networkFigure, pictureOf } from '../../report/network/figure.js';
import { htmlText, page } from '../../report/page.js';
import { isPicturePath } from '../../report/report-path.js';
import { edgeFields, listing, MAX_ROWS } from '../../report/solve-page.js';
import { explanationMarks } from './marks.js';
import { explanationText } from './text.js';
import type { Explanation } from './types.js';

export interface ExplainStory {
  name: string;
  problem: Problem;
  instance: Instance;
  explanation: Explanation;
}

/** The text of the file `path`: the picture alone, or the page. */
export function explainReport(path: string, story: ExplainStory): string {
  const { name, problem, instance, explanation } = story;
  const marks = explanationMarks(problem, instance, explanation);
  if (isPicturePath(path)) return pictureOf(buildScene(problem, instance, marks));
  const network = networkFigure(problem, instance, marks);
  const parts = [
    ...explanationText(explanation, instance, MAX_ROWS).map(htmlText),
    network.html,
    listing('The tree', edgeFields(instance), marks.tree ?? []),
  ];
  return page(`Explanation for ${name}`, parts, network.script);
}
