// The calls that need no call once an argument is known: a short `memcpy` or `memset`, and `strlen` of a literal.
// So does a check that is known to pass.
import { isNeedless } from '../ir/checks.js';
import { LARGEST_SPLIT_OBJECT, type Statement, type StatementOf } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { chunks, set } from '../ir/statements.js';
import { constant, integerIn, splitAddress } from '../ir/values.js';

/** A statement that does the same as the call, if there is one. */
export function withoutCall(statement: StatementOf<'call'>): Statement | undefined {
  const { callee } = statement;
  if (callee.effects?.isCheck) return isNeedless(statement) ? { kind: 'block', label: callee, body: [] } : undefined;
  if (callee === KERNEL.copyBytes || callee === KERNEL.fillBytes) return withKnownSize(statement);
  return callee.effects?.measuresText ? lengthOfLiteral(statement) : undefined;
}

function withKnownSize({ callee, arguments: [to, from, count] }: StatementOf<'call'>): Statement | undefined {
  const size = Number(integerIn(count) ?? -1);
  if (size < 0 || size > LARGEST_SPLIT_OBJECT) return undefined;
  if (callee === KERNEL.fillBytes) return integerIn(from) === 0n ? { kind: 'zero', to, size } : undefined;
  return { kind: 'copy', to, from, size, pieces: chunks(0, size) };
}

function lengthOfLiteral({ arguments: [text], result }: StatementOf<'call'>): Statement | undefined {
  const { base, offset } = splitAddress(text);
  if (!result || base.kind !== 'datum' || !base.datum.isText || offset < 0) return undefined;
  const end = base.datum.bytes?.indexOf(0, offset) ?? -1;
  return end < 0 ? undefined : set(result, constant(result.type, end - offset));
}
