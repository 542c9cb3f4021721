// A picture of a network as plain data, which can be drawn at any width and zoom.

export type Point = [x: number, y: number];

export interface Style {
  label: string;
  colour: string;
  width: number;
  /** An SVG dash pattern. */
  dash?: string;
  opacity?: number;
}

/** `bend` is 0 for a straight line, and counts the arcs between the same two nodes. */
export type Link = [edge: number, from: number, to: number, bend: number, tooltip: string];

export interface Scene {
  title: string;
  names: string[];
  points: Point[];
  /** The labels of the two axes; null if the drawing is not to scale. */
  axes: [string, string] | null;
  /** From the bottom up. */
  layers: (Style & { links: Link[] })[];
  /** Nodes with a ring round them. */
  rings: (Style & { nodes: number[] })[];
}

export interface View {
  /** In pixels. */
  width: number;
  maxHeight: number;
  /** 1 shows the whole network. */
  zoom: number;
  /** From the middle of the network to that of the frame, in pixels at zoom 1. */
  pan: Point;
}
