// How the curves of one plot differ: in colour, and also in dashes and markers, which survive printing in grey.
import type { SymbolName } from '@observablehq/plot';

/** The colours are Okabe and Ito's, which stay distinct to the colour-blind. */
export const SERIES: { colour: string; dashes?: string; symbol: SymbolName }[] = [
  { colour: '#0072b2', symbol: 'circle' },
  { colour: '#d55e00', dashes: '7 3', symbol: 'square' },
  { colour: '#009e73', dashes: '2 2', symbol: 'triangle' },
  { colour: '#cc79a7', dashes: '8 2 2 2', symbol: 'diamond' },
  { colour: '#e69f00', dashes: '12 4', symbol: 'cross' },
  { colour: '#56b4e9', dashes: '4 4', symbol: 'star' },
  { colour: '#1b2433', dashes: '1.5 5', symbol: 'wye' },
  { colour: '#8c8c8c', dashes: '8 2 2 2 2 2', symbol: 'hexagon' },
];
