/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// The entry point of the bundle. The page and its worker run the same script.

import { Playground } from './playground.js';
import { serve } from './worker.js';

if (typeof document === 'undefined') {
  serve();
} else {
  const script = new Blob([document.currentScript!.textContent!], { type: 'text/javascript' });
  new Playground(URL.createObjectURL(script));
}
