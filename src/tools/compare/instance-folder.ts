import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, extname, join, parse } from 'node:path';
import { readSource } from '../../files/read.js';
import { fileError } from '../../files/file-error.js';

export interface FoundFile {
  /** Without the extension. */
  name: string;
  /** Within the folder, with forward slashes. */
  file: string;
  path: string;
}

/** The problems in a folder and its subfolders, in an order that is the same on every machine. */
export async function findInstances(
  root: string,
  warn: (message: string) => void,
  signal?: AbortSignal,
): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  const add = (file: string, path: string): number =>
    found.push({ name: parse(file).name, file, path });
  const visited = new Set<string>();

  const visit = async (folder: string, prefix: string): Promise<void> => {
    // Links can lead back to a folder.
    const real = await realpath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of (await readdir(folder)).sort()) {
      if (signal?.aborted) return;
      if (entry.startsWith('.') || entry === 'node_modules') continue;
      const path = join(folder, entry);
      const stats = await stat(path).catch(() => null);
      if (stats?.isDirectory()) {
        await visit(path, `${prefix}${entry}/`).catch((error: unknown) => {
          warn((fileError(error, 'cannot be read', path) as Error).message);
        });
      } else if (stats?.isFile() !== false && (await isInstance(path))) {
        add(prefix + entry, path);
      }
    }
  };

  try {
    if ((await stat(root)).isDirectory()) await visit(root, '');
    else add(basename(root), root);
  } catch (error) {
    throw fileError(error, 'cannot be read', root);
  }
  return found.sort((a, b) => a.file.localeCompare(b.file, 'en', { numeric: true }));
}

/** Other JSON files, such as results, are passed over; a damaged problem is not. */
async function isInstance(path: string): Promise<boolean> {
  const extension = extname(path).toLowerCase();
  if (extension !== '.json') return extension === '.gcc' || extension === '.cms';
  const source = await readSource(path).catch(() => null);
  if (source === null) return true;
  try {
    const value = JSON.parse(source.text) as { edges?: unknown; links?: unknown } | null;
    return Array.isArray(value?.edges ?? value?.links);
  } catch {
    return /"(edges|links)"\s*:/.test(source.text);
  }
}
