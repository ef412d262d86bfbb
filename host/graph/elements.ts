import type { ComponentInfo } from '../core/module-info.js';

export function lengthOf({ dimensions }: ComponentInfo): number {
  return dimensions.reduce((product, dimension) => product * dimension, 1);
}

/** `link[2][0]`, counting in row order. A component that is no array has one element. */
export function elementName({ name, dimensions }: ComponentInfo, index: number): string {
  if (dimensions.length === 0) return name;
  if (dimensions.length === 1) return `${name}[${index}]`;
  return `${name}[${Math.floor(index / dimensions[1])}][${index % dimensions[1]}]`;
}

/** Of a longer array, the first and the last, which is where it usually meets the rest of a model. */
export function elementNames(component: ComponentInfo, most = Infinity): string[] {
  const length = lengthOf(component);
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, index) =>
    elementName(component, index < count / 2 ? index : length - count + index),
  );
}
