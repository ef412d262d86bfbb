// Gives each statement its meaning, by lowering it to a `Flow`. Each block, condition and computed count becomes a
// member function that is named after its line, such as `__block_12`, and the flow refers to it by that name.
import type { Token } from '../cpp/preprocess/token.js';
import type { Code, Definition, Expression, Guard, Statement, StatementOf, Timeout } from '../sitar/ast.js';
import { isGeneric, isStaticCondition } from '../sitar/guards.js';
import type { Location } from '../source/source-file.js';
import { cppAt, joined, PROLOGUE, withRole } from './cpp-text.js';
import {
  behaviorExpression,
  in64Bits,
  isFixedPort,
  isFixedWithinPhase,
  leadingPhase,
  literalCount,
} from './expression.js';
import type { Count, Flow, FlowOf, Piece, TimeoutFlow } from './flow.js';
import { either } from './guards.js';

export class LoweredBehavior {
  readonly flow: Flow[];
  /** The member functions, in the order of the text. */
  readonly pieces = new Map<Piece, { at: Location; tokens: Token[] }>();
  private readonly uses = new Map<string, number>();
  /** The branches on parameters that the statement being lowered stands in. */
  private guards: Guard[] = [];

  constructor(readonly definition: Definition) {
    this.flow = this.sequence(definition.behavior?.body ?? []);
  }

  private sequence(statements: readonly Statement[]): Flow[] {
    return statements.flatMap((statement) => this.statement(statement));
  }

  private statement(statement: Statement): Flow | Flow[] {
    const { at } = statement;
    switch (statement.kind) {
      case 'code':
        return { at, kind: 'code', code: this.block(statement.code) };
      case 'wait': {
        const [cycles, phases] = [this.count('cycles', statement.cycles), this.count('phases', statement.phases)];
        return { at, kind: 'wait', cycles, phases };
      }
      case 'until':
        return {
          at,
          kind: 'until',
          condition: this.condition(statement.condition),
          phase: leadingPhase(statement.condition),
          isFixed: isFixedWithinPhase(statement.condition, this.definition),
          timeout: this.timeout(statement.timeout),
        };
      case 'send':
      case 'receive':
        return {
          at,
          kind: 'transfer',
          phase: statement.kind === 'send' ? 1 : 0,
          condition: this.transfer(statement),
          isFixed: isFixedPort(statement.port, this.definition),
          timeout: this.timeout(statement.timeout),
        };
      case 'if':
        return { at, kind: 'if', ...this.choice(statement) };
      case 'while':
        return {
          at,
          kind: 'while',
          condition: this.test(statement.condition),
          body: this.sequence(statement.body),
        };
      case 'loop':
        return {
          at,
          kind: 'loop',
          body: this.sequence(statement.body),
          condition: this.test(statement.condition),
        };
      case 'parallel':
        return { at, kind: 'parallel', branches: statement.branches.map((branch) => this.sequence(branch)) };
      case 'run':
        return { at, kind: 'run', procedure: statement.procedure, guards: this.guards };
      // A section's code belongs to the class, and has no effect where it stands.
      case 'section':
        return { at, kind: 'nothing', isSection: true };
      case 'nothing':
      case 'break':
      case 'stop-behavior':
      case 'stop-simulation':
        return { at, kind: statement.kind };
    }
  }

  /** In a generic definition, a branch that its parameters rule out may use what it then lacks, and so isn't compiled. */
  private choice(statement: StatementOf<'if'>): Pick<FlowOf<'if'>, 'condition' | 'then' | 'otherwise'> {
    const { condition } = statement;
    if (!isGeneric(this.definition) || !isStaticCondition(condition, this.definition))
      return { condition: this.test(condition), ...this.branches(statement) };
    // It must have the same value here as in the guards.
    const test = this.test(in64Bits(condition));
    const outer = this.guards;
    const [then, otherwise] = [true, false].map((holds) => {
      this.guards = [...outer, { condition, holds }];
      return this.sequence(holds ? statement.then : statement.otherwise);
    });
    this.guards = outer;
    return { condition: test, then, otherwise };
  }

  private branches({ then, otherwise }: Omit<Timeout, 'cycles'>): Omit<TimeoutFlow, 'cycles'> {
    return { then: this.sequence(then), otherwise: this.sequence(otherwise) };
  }

  private timeout(timeout: Timeout | undefined): TimeoutFlow | undefined {
    if (!timeout) return undefined;
    return { cycles: this.count('timeout', timeout.cycles, '::sitar::__timeout_cycles'), ...this.branches(timeout) };
  }

  private block({ tokens, at, end }: Code): Piece {
    const body = cppAt(at)`{ ${PROLOGUE} { ${tokens} ${cppAt(end)`} }`}`;
    return this.define('block', at, '[[sitar::block, sitar::fragment]] void', body);
  }

  private condition(expression: Expression, attribute = ''): Piece {
    return this.returning(`${attribute} bool`, 'condition', 'static_cast<bool>', expression);
  }

  /** A condition that is evaluated once each time that it is reached, unlike one that a thread waits for. */
  private test(expression: Expression): Piece {
    return this.condition(expression, withRole('test'));
  }

  private count(role: string, expression: Expression, conversion = '__builtin_sitar_wait_count'): Count {
    return literalCount(expression) ?? this.returning('unsigned long', role, conversion, expression);
  }

  private returning(type: string, role: string, conversion: string, value: Expression): Piece {
    const cpp = cppAt(value.at);
    const body = cpp`{ ${PROLOGUE} return ${conversion}(${behaviorExpression(value)}); }`;
    return this.define(role, value.at, `[[sitar::fragment]] ${type}`, body);
  }

  /** One try to send or receive, with the functions of __sitar_transfer.h. */
  private transfer({ kind, values, port, at }: StatementOf<'send' | 'receive'>): Piece {
    const cpp = cppAt(at);
    // The operands are evaluated once, when the transfer is certain. Even a bare name may be a macro with an effect.
    const guard = values.length === 0 ? '' : 'if (::sitar::__is_blocked(__port)) return false;';
    const operands = joined([cpp`__port`, ...values.map(behaviorExpression)], cpp`,`);
    const body = cpp`{
      ${PROLOGUE}
      ${cppAt(port.at)`auto& __port = ::sitar::__port_to_${kind}(${behaviorExpression(port)});`}
      ${guard}
      return ::sitar::__${kind}(${operands});
    }`;
    return this.define(kind, port.at, '[[sitar::fragment]] bool', body);
  }

  /** `head` ends with the function's type. */
  private define(role: string, at: Location, head: string, body: Token[]): Piece {
    const base = `__${role}_${at.file.position(at.offset).line}`;
    const count = (this.uses.get(base) ?? 0) + 1;
    const name = count === 1 ? base : `${base}_${count}`;
    this.uses.set(base, count);
    const cpp = cppAt(at);
    const unreached = cpp`{ ${head.endsWith('void') ? '' : 'return 1;'} }`;
    this.pieces.set(name, { at, tokens: cpp`${head} ${name}() ${either([this.guards], body, unreached)}` });
    return name;
  }
}
