// Groups a row of operands and operators as C++ does. The grammar leaves the row flat, which Ohm parses faster.
import type { Expression, Name } from '../ast.js';

/** From loosest to tightest. The comparisons share a level: see constant.ts. */
const LEVELS = ['||', '&&', '|', '^', '&', '== != >= <= < >', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index])));

/** There is an operator between each two operands. */
export function byPrecedence(operands: Expression[], operators: Name[]): Expression {
  let next = 0;
  const levelAhead = (): number => PRECEDENCE.get(operators[next]?.text) ?? -1;
  const read = (loosest: number): Expression => {
    let left = operands[next];
    for (let level = levelAhead(); level >= loosest; level = levelAhead()) {
      const operator = operators[next++];
      left = { kind: 'binary', at: left.at, operator, left, right: read(level + 1) };
    }
    return left;
  };
  return read(0);
}
