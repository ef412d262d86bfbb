// A pointer has 32 bits. A larger number that is cast to one fails the run, but a constant is cut short as the model is
// built. That is harmless for a marker such as `(void*)0xdeadbeefdeadbeef`, so it is only a warning.
import type { Expr } from '../cpp/program/tree.js';
import { visitCode } from '../cpp/program/walk.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Reporter } from '../source/compile-error.js';

export function warnWidePointers({ functions, globals }: CheckedModel, reporter: Reporter): void {
  const expression = (node: Expr): void => {
    if (node.kind !== 'constant' || node.type.kind !== 'pointer') return;
    const value = BigInt.asIntN(64, BigInt(node.value));
    if (value < -(2n ** 31n) || value >= 2n ** 32n)
      reporter.warn('wide-pointer', 'a pointer keeps only the low 32 bits of this number; keep it in a long', node.at);
  };
  for (const item of [...functions, ...globals]) if (!item.at.file.isLibrary) visitCode(item, { expression });
}
