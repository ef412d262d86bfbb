// Names the elements of an array of modules or nets.
import type { ComponentInfo } from '../../core/api/module-info.js';
import { elementName, lengthOf } from '../../core/design/instance-tree.js';

/** An array longer than `most` gives its first and last elements, which usually join it to the rest of the model. */
export function elementNames(component: ComponentInfo, most = Infinity): string[] {
  const length = lengthOf(component);
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, index) =>
    elementName(component, index < count / 2 ? index : length - count + index),
  );
}
