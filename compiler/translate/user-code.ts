import type { Token } from '../cpp/preprocess/token.js';
import type { Code, Expression, Statement, Timeout } from '../sitar/ast.js';
import type { Location } from '../source/source-file.js';
import { cppAt, joined } from './cpp-text.js';
import { behaviorExpression, literalCount } from './expression.js';
import type { Flow, TimeoutFlow } from './flow.js';

export const STREAM_NAMES = 'using ::std::cout; using ::std::endl;';
export const PROLOGUE = `${STREAM_NAMES} const ::sitar::time current_time(::__kernel_now());`;

export const PHASE_OF = { receive: 0, send: 1 } as const;

/** Makes a member function of each block, condition and computed delay in a behavior, in the order of the text. */
export class UserCode {
  readonly flow: Flow[];
  private readonly definitions: Token[][] = [];
  private readonly names = new Map<Code | Expression, string>();
  private readonly uses = new Map<string, number>();

  constructor(body: readonly Statement[]) {
    this.flow = this.sequence(body);
  }

  get functions(): Token[] {
    return this.definitions.flat();
  }

  /** A call of the function that holds this code. */
  call(code: Code | Expression): Token[] {
    return cppAt(code.at)`${this.names.get(code) ?? ''}()`;
  }

  private sequence(statements: readonly Statement[]): Flow[] {
    return statements.flatMap((statement) => this.statement(statement) ?? []);
  }

  private statement(statement: Statement): Flow | undefined {
    switch (statement.kind) {
      case 'code':
        return { kind: 'code', code: this.block(statement.code) };
      case 'wait': {
        const { cycles, phases } = statement;
        return {
          kind: 'wait',
          cycles: literalCount(cycles) ?? this.count('cycles', cycles),
          phases: literalCount(phases) ?? this.count('phases', phases),
          at: statement.at,
        };
      }
      case 'until':
        return {
          kind: 'until',
          condition: this.condition(statement.condition),
          ...this.timeout(statement.timeout),
          at: statement.at,
        };
      case 'send':
      case 'receive':
        return {
          kind: 'transfer',
          condition: this.attempt(statement),
          phase: PHASE_OF[statement.kind],
          ...this.timeout(statement.timeout),
          at: statement.at,
        };
      case 'while':
        return { kind: 'while', condition: this.condition(statement.condition), body: this.sequence(statement.body) };
      case 'if':
        return {
          kind: 'if',
          condition: this.condition(statement.condition),
          then: this.sequence(statement.then),
          otherwise: this.sequence(statement.otherwise),
        };
      case 'loop':
        return { kind: 'loop', body: this.sequence(statement.body), condition: this.condition(statement.condition) };
      case 'parallel':
        return { kind: 'parallel', branches: statement.branches.map((branch) => this.sequence(branch)) };
      case 'run':
        return { kind: 'run', procedure: statement.procedure.text };
      case 'break':
      case 'stop-behavior':
        return { kind: statement.kind };
      case 'stop-simulation':
        return { kind: 'stop-simulation', at: statement.at };
      default:
        return undefined;
    }
  }

  private block(code: Code): string {
    const name = this.name('block', code);
    const end = cppAt(code.end)`} }`;
    this.definitions.push(
      cppAt(code.at)`[[sitar::block, sitar::fragment]] void ${name}() { ${PROLOGUE} { ${code.tokens} ${end}`,
    );
    return name;
  }

  private condition(expression: Expression): string {
    const value = cppAt(expression.at)`static_cast<bool>(${behaviorExpression(expression)})`;
    return this.returning('bool', this.name('condition', expression), value, expression.at);
  }

  /** It is known by the port's expression. See __sitar_transfer.h. */
  private attempt({ kind, values, port, at }: Statement & { kind: 'send' | 'receive' }): string {
    const name = this.name(kind, port);
    const cpp = cppAt(at);
    // The operands are evaluated once, when the transfer is certain. Even a bare name may be a macro with an effect.
    const guard = values.length === 0 ? '' : 'if (::sitar::__is_blocked(__port)) return false;';
    const operands = joined([cpp`__port`, ...values.map(behaviorExpression)], cpp`,`);
    this.definitions.push(cpp`[[sitar::fragment]] bool ${name}() {
      ${PROLOGUE}
      ${cppAt(port.at)`auto& __port = ::sitar::__port_to_${kind}(${behaviorExpression(port)});`}
      ${guard}
      return ::sitar::__${kind}(${operands});
    }`);
    return name;
  }

  private timeout(timeout: Timeout | undefined): { timeout?: TimeoutFlow } {
    if (!timeout) return {};
    const { cycles, then, otherwise } = timeout;
    const value = cppAt(cycles.at)`::sitar::__timeout_cycles(${behaviorExpression(cycles)})`;
    const isLiteral = literalCount(cycles) !== undefined;
    const length = isLiteral
      ? undefined
      : this.returning('unsigned long', this.name('timeout', cycles), value, cycles.at);
    return { timeout: { length, then: this.sequence(then), otherwise: this.sequence(otherwise) } };
  }

  private count(unit: string, expression: Expression): string {
    const value = cppAt(expression.at)`__builtin_sitar_wait_count(${behaviorExpression(expression)})`;
    return this.returning('unsigned long', this.name(unit, expression), value, expression.at);
  }

  private returning(type: string, name: string, value: Token[], at: Location): string {
    this.definitions.push(cppAt(at)`[[sitar::fragment]] ${type} ${name}() { ${PROLOGUE} return ${value}; }`);
    return name;
  }

  private name(role: string, code: Code | Expression): string {
    const base = `__${role}_${code.at.file.position(code.at.offset).line}`;
    const count = (this.uses.get(base) ?? 0) + 1;
    const name = count === 1 ? base : `${base}_${count}`;
    this.uses.set(base, count);
    this.names.set(code, name);
    return name;
  }
}
