// The checks of connections and mappings that hold whatever the parameters' values.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import type { Connection, Mapping } from '../ast.js';
import { endsOf, pathText } from '../paths.js';

const MAPPING = "a mapping is written 'inport =>> child.inport' or 'child.outport =>> outport'";

export function checkArrow(
  { port, arrow, isChained }: Connection,
  kind: string,
  reporter: Pick<Reporter, 'warn'>,
): void {
  const usual = kind === 'inport' ? '<=' : '=>';
  if (arrow.text === usual) return;
  const subject = `'${port.at(-1)?.name.text}' is an ${kind}`;
  if (isChained) throw new CompileError(`${subject}; a chain is written 'outport => net => inport'`, port[0].name.at);
  reporter.warn('reversed-arrow', `${subject}, which is connected with '${usual}'`, arrow.at);
}

/** `kinds` are those of its two ports. */
export function checkMapping(mapping: Mapping, kinds: (string | undefined)[]): void {
  const { from, arrow, to } = mapping;
  const [source, target] = [from, to].map((path, end) => {
    if (kinds[end]) return kinds[end];
    const problem = `'${pathText(path)}' is declared in C++, and can't be mapped`;
    throw new CompileError(`${problem}; declare it with 'inport' or 'outport'`, path[0].name.at);
  });
  const { outer, inner } = endsOf(mapping);
  const refuse = (problem: string): never => {
    throw new CompileError(`${problem}; ${MAPPING}`, arrow.at);
  };
  if (outer.length > 1) refuse(`neither port is this module's own, so they need a net between them`);
  if (inner.length === 1) refuse("neither port is a submodule's");
  if (source !== target) refuse(`'${pathText(from)}' is an ${source}, but '${pathText(to)}' is an ${target}`);
  if ((source === 'inport') !== (outer === from)) refuse('this arrow points against the tokens');
}
