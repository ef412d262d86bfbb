import type { Expr } from '../cpp/check/tree.js';

/** Changes a node in place, since several parts of a tree may hold the same one. */
export function replaceNode(node: Expr, replacement: Expr): void {
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, replacement);
}
