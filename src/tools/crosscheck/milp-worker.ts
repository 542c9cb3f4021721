import { parentPort, workerData } from 'node:worker_threads';
import { highsEngine, yalpsEngine } from './engines.js';
import { solveMilp } from './solve-milp.js';
import { compile } from '../../problem/compile.js';
import { loadHighs } from './highs.js';
import type { MilpJob } from './independent-solve.js';

const { problem, solver, model, seconds } = workerData as MilpJob;
const engine = solver === 'highs' ? highsEngine(await loadHighs()) : yalpsEngine;
parentPort!.postMessage(await solveMilp(compile(problem), model, engine, seconds));
