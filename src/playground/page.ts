// The playground as one file: its markup, its examples and its script.

import { escapeHtml } from '../report/escape.js';
import { scriptJson, STYLE } from '../report/page.js';
import type { Example } from './inputs.js';

const OWN_STYLE = `
:root { color-scheme: light dark; --ink: #1a1a1a; --paper: #fff; --faint: #555; --red: #b3261e; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e8e8e8; --paper: #16181c; --faint: #aaa; --red: #ff8a80; }
  svg [stroke='#0072b2'] { stroke: #4aa8ff; }
  svg [fill='#0072b2'] { fill: #4aa8ff; }
}
body, svg { color: var(--ink) !important; background: var(--paper) !important; }
svg .paper { fill: var(--paper); }
svg .names { stroke: var(--paper); }
body { max-width: 1280px; margin: 1rem auto; overflow-wrap: break-word; }
[hidden] { display: none !important; }
h1, figure { margin: 0; }
h2 { margin-top: 1rem; }
p { margin: 0.4rem 0; }
figcaption, .note { color: var(--faint); }
th, td { border-color: #8886; }
.error { color: var(--red); }
label { margin-right: 0.6rem; }
input[type='checkbox'] { min-width: 0; }
input[type='number'] { width: 5.5rem; }
pre { white-space: pre-wrap; }
#outcome { min-height: 4.5rem; }
#run { float: right; margin-left: 0.6rem; }
#network { clear: both; }
#changes:not(:empty)::before { content: 'Your changes'; font-weight: 600; }
@media (max-width: 600px) { #run { float: none; margin-left: 0; } }
#status { font-weight: 600; }
#work { display: grid; grid-template-columns: minmax(0, 1fr) 22rem; gap: 0 1.5rem;
  border-top: 1px solid #8886; margin-top: 0.6rem; padding-top: 0.3rem; }
@media (max-width: 860px) { #work { grid-template-columns: minmax(0, 1fr); } }
ul { list-style: none; margin: 0.3rem 0; padding: 0; }
#rivals { max-height: 9rem; overflow-y: auto; }
li button { border: 0; background: none; padding: 0.15rem 0.2rem; min-width: 0; color: LinkText;
  text-align: left; text-decoration: underline; cursor: pointer; }
[aria-pressed='true'] { font-weight: 700; box-shadow: 0 0 0 2px var(--ink); }
#progress { margin-top: 1rem; }`;

const BODY = `
<h1>mstc playground</h1>
<p class="note">The cheapest spanning tree that uses no two links in conflict. Drop your files
anywhere on this page: they stay on your computer.</p>
<div class="controls">
  <span id="examples" class="controls">Examples:</span>
  <span class="controls">Your own:
    <button id="open" type="button">Open files…</button>
    <button id="add" type="button">Add a file…</button></span>
  <input id="open-files" type="file" multiple hidden><input id="add-files" type="file" multiple hidden>
</div>
<form id="options" autocomplete="off">
  <div class="controls">
    <label><input name="forbidCrossings" type="checkbox"> Forbid crossings</label>
    <label>Max degree <input name="maxDegree" type="number" min="0"></label>
    <label>Time limit (s) <input name="timeLimit" type="number" min="0" step="any"></label>
  </div>
  <details><summary>How to read the files</summary><div class="controls">
    <label>Cost column <input name="costColumn" size="10"></label>
    <label>Column <input name="column" placeholder="from=Start; to=End"></label>
    <label>Coordinates <select name="coordinates"><option value="">detect</option>
      <option>flat</option><option>degrees</option></select></label>
    <label>CRS <input name="crs" size="10" placeholder="EPSG:25832"></label>
    <label>Decimal <select name="decimal"><option value="">detect</option>
      <option>point</option><option>comma</option></select></label>
    <label>Delimiter <input name="delimiter" size="5" placeholder="detect"></label>
    <label>Encoding <input name="encoding" size="12" placeholder="detect"></label>
    <label>Neighbours <input name="neighbours" type="number" min="1"></label>
  </div></details>
</form>
<p id="files" class="note"></p>
<div id="messages" role="alert"></div>
<main id="work" hidden>
  <div>
    <div id="run" class="controls">
      <button id="stop" type="button">Stop</button><button id="solve" type="button">Solve again</button>
    </div>
    <div id="outcome" role="status"><p id="status"></p><p id="price"></p></div>
    <figure id="network"><div id="picture" class="picture"></div><figcaption id="caption"></figcaption></figure>
    <div id="explanation"></div>
  </div>
  <div>
    <h2>What if?</h2>
    <label>Click a link, or name its ends: <input id="find-link" type="search" size="8"></label>
    <ul id="matches"></ul>
    <section id="link" hidden>
      <b id="link-name"></b>
      <div class="controls">
        <button id="required" type="button">Require</button><button id="forbidden" type="button">Forbid</button>
      </div>
      <p id="link-facts"></p>
      <ul id="rivals" aria-label="Rivals"></ul>
    </section>
    <ul id="changes" aria-label="Your changes"></ul>
    <div id="progress"></div>
    <h2>Download</h2>
    <div id="downloads" class="controls">
      <button value="result.json">Result (JSON)</button><button value="network.svg">Picture (SVG)</button>
      <button value="tree.csv">Tree (CSV)</button><button value="tree.xlsx">Tree (Excel)</button>
      <button value="tree.geojson">Tree (GeoJSON)</button>
    </div>
  </div>
</main>
<noscript>The playground needs JavaScript.</noscript>`;

/** `bundle` is main.ts with all that it imports. The page's policy lets it make no request. */
export async function playgroundPage(
  bundle: string,
  examples: Example[],
  licences: string,
): Promise<string> {
  // Either would change where the browser ends the script.
  const script = bundle.replace(/<(?=\/script|!--)/gi, '\\x3c');
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(script));
  const hash = btoa(String.fromCharCode(...new Uint8Array(digest)));
  const policy = `default-src 'none'; form-action 'none'; base-uri 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; worker-src blob:; img-src data:`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>mstc playground</title>
<link rel="icon" href="data:,">
<style>${STYLE}${OWN_STYLE}</style>
</head>
<body>${BODY}
<details class="note"><summary>Licences of the libraries in this page</summary><pre>${escapeHtml(licences)}</pre></details>
<script id="example-files" type="application/json">${scriptJson(examples)}</script>
<script>${script}</script>
</body>
</html>
`;
}
