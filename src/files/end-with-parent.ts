import { Worker } from 'node:worker_threads';

/** On Windows an orphan keeps its parent's id, so that is tried as well. */
const WATCHDOG = `
  const { workerData: parent } = require('node:worker_threads');
  const hasParent = () => {
    try {
      return process.ppid === parent && process.kill(parent, 0);
    } catch {
      return false;
    }
  };
  setInterval(() => hasParent() || process.kill(process.pid, 'SIGKILL'), 250);`;

/** For a forked process whose event loop keeps turning: it ends once its parent has. */
export function endWithParent(): void {
  if (!process.connected) process.exit();
  process.on('disconnect', () => process.exit());
}

/** The same for work that blocks the event loop. It costs a thread, and some megabytes. */
export function watchParent(): void {
  new Worker(WATCHDOG, { eval: true, workerData: process.ppid, execArgv: [] }).unref();
}
