// Users' text enters the page only as text nodes, or through the report's escaping.

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(name: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

export function button(label: string, action: () => void): HTMLElement {
  return Object.assign(element('button', label), { type: 'button', onclick: action });
}

export function download(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(element('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** The library's message, with its options named as the page labels them. */
export function showMessage(kind: 'Warning' | 'Error' | 'Note', message: string): void {
  const worded = message.replace(
    /"(?:[^"\\]|\\.)*"|`([a-z][a-zA-Z]*)([^`]*)`/g,
    (found, option?: string, value?: string) => (option ? `“${labelOf(option)}${value}”` : found),
  );
  const line = element('p', element('b', `${kind}: `), worded);
  line.className = kind.toLowerCase();
  byId('messages').append(line);
}

export function labelOf(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
