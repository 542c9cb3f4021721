/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = {
  blue: '#0072b2',
  red: '#d55e00',
  green: '#009e73',
  purple: '#cc79a7',
  orange: '#e69f00',
  sky: '#56b4e9',
  grey: '#777777',
  black: '#222222',
} as const;
