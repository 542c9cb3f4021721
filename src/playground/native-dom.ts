// Stands in for `domino` in the bundle: a browser has a document of its own to draw charts with.

export default { createDocument: (): Document => document };
