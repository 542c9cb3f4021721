// Writes straight to the file descriptors where it can: making process.stdout takes about as long
// as solving a small problem.

import { writeSync } from 'node:fs';

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;

class StandardStream {
  /** Called once, unless the reader has just gone away, as `head` does: that is no fault. */
  onError: (error: Error) => void = () => {};
  hasFailed: boolean = false;
  private stream: NodeJS.WriteStream | undefined;

  constructor(private readonly name: keyof typeof DESCRIPTORS) {}

  /** Never throws, as --output must still be saved. Resolves once the text is handed over. */
  async write(text: string): Promise<void> {
    if (this.hasFailed) return;
    let bytes = Buffer.from(text);
    // Only the stream converts text for the console of Windows, and waits for a full pipe.
    if (this.stream === undefined && process.platform !== 'win32') {
      try {
        while (bytes.length > 0) bytes = bytes.subarray(writeSync(DESCRIPTORS[this.name], bytes));
        return;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return this.fail(error as Error);
      }
    }
    const stream = (this.stream ??= process[this.name].on('error', (error) => this.fail(error)));
    await new Promise((resolve) => stream.write(bytes, resolve));
  }

  private fail(error: NodeJS.ErrnoException): void {
    if (!this.hasFailed && error.code !== 'EPIPE') this.onError(error);
    this.hasFailed = true;
  }
}

export const standardOutput = new StandardStream('stdout');
export const standardError = new StandardStream('stderr');
