import type { ComponentInfo } from '../../core/api/module-info.js';
import { elementName, lengthOf } from '../../core/design/instance-tree.js';

/** Of a longer array, the first and the last, which is where it usually meets the rest of a model. */
export function elementNames(component: ComponentInfo, most = Infinity): string[] {
  const length = lengthOf(component);
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, index) =>
    elementName(component, index < count / 2 ? index : length - count + index),
  );
}
