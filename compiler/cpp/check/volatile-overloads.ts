// Types don't keep `volatile`, so overloads that differ only in it have one type here. That does no harm if they also
// have one body, as the two assignment operators of a class with volatile objects usually do: either serves for both.
import { CompileError } from '../../source/compile-error.js';
import type * as ast from '../parse/ast.js';
import { describeFunction } from './symbols/describe.js';
import type { FunctionDecl, FunctionSource } from './symbols/entities.js';

/** Where `volatile` stands in a signature. */
function volatility({ isVolatile, parameters }: ast.FunctionLayer): string {
  const ofType = ({ specifiers, declarator }: ast.TypeId): boolean[] => [
    specifiers.flags.has('volatile'),
    ...declarator.layers.map((layer) => layer.kind === 'pointer' && layer.isVolatile === true),
  ];
  const places = [[isVolatile === true], ...parameters.map(({ type }) => ofType(type))];
  return places.map((flags) => flags.flatMap((flag, index) => (flag ? [index] : []))).join(';');
}

function wordsOf({ signature, body }: FunctionSource): string[] {
  const names = signature.parameters.map(({ type }) => type.declarator.name?.parts[0].text ?? '');
  const tokens = [...(body.memberInitializers ?? []), ...body.statements];
  return [...names, ...tokens.map(({ text }) => text).filter((text) => text !== 'volatile')];
}

/**
 * For two definitions with the same parameters: whether they are overloads on `volatile`, of which the earlier can
 * stand for both. It is an error if they are and it can't.
 */
export function isVolatileTwin(earlier: FunctionDecl, later: FunctionDecl, source = later.source): boolean {
  if (!earlier.source || !source || volatility(earlier.source.signature) === volatility(source.signature)) return false;
  const [first, second] = [wordsOf(earlier.source), wordsOf(source)];
  // Each would have static variables of its own.
  const isSame = first.join(' ') === second.join(' ') && !first.includes('static') && !first.includes('thread_local');
  if (isSame && earlier.type === later.type && earlier.isVirtual === later.isVirtual) return true;
  throw new CompileError(
    `'${describeFunction(later)}' is overloaded on 'volatile', which is ignored here; give one of the two another name`,
    later.at,
    [{ message: 'the other is here', at: earlier.at }],
  );
}
