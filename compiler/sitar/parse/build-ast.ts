// Turns Ohm's parse tree into the syntax tree of ast.ts. Each action is named after a rule of the grammar, and takes a
// node for each of the rule's parts. A rule with a single part needs no action.
import type { ActionDict, Grammar, MatchResult, Node } from 'ohm-js';
import { lex } from '../../cpp/preprocess/index.js';
import type { Location } from '../../source/source-file.js';
import * as ast from '../ast.js';
import type { StatementRule } from '../keywords.generated.js';
import { membersOfChoice } from './choices.js';
import { commentOn } from './comments.js';
import type { Outline } from './outline.js';
import { byPrecedence } from './precedence.js';

type Declared = Pick<ast.Component, 'name' | 'dimensions'>;
type Tail = { behavior: ast.Behavior; sections: ast.Section[] };
type Outcomes = Pick<ast.Timeout, 'then' | 'otherwise'>;
type Suffix = (operand: ast.Expression) => ast.Expression;

const CPP_OPERATORS: Record<string, string> = { and: '&&', or: '||' };

export class AstBuilder {
  private readonly semantics;
  private outline: Outline = { text: '', words: [], wordIndices: [] };

  constructor(grammar: Grammar) {
    this.semantics = grammar.createSemantics().addOperation<unknown>('ast', {
      ...this.definitionActions(),
      ...this.structureActions(),
      ...this.behaviorActions(),
      ...this.statementActions(),
      ...this.expressionActions(),
    });
  }

  build<Result>(match: MatchResult, outline: Outline): Result {
    this.outline = outline;
    return this.semantics(match).ast();
  }

  private definitionActions(): ActionDict<unknown> {
    const definition = (
      start: Node,
      name: Node,
      parameters: Node,
      members: Node,
      rest: Node,
      end: Node,
      _kind: Node,
    ): ast.Definition => {
      const tail = rest.isIteration() ? optional<Tail>(rest) : (rest.ast() as Tail);
      const inside = ast
        .allStatements(tail?.behavior.body)
        .flatMap((item) => (item.kind === 'section' ? [item.section] : []));
      return {
        kind: this.word(start).text === 'module' ? 'module' : 'procedure',
        name: this.word(name),
        at: this.at(start),
        end: this.at(end),
        parameters: each<ast.Parameter>(parameters),
        members: [...each<ast.Member | ast.Member[]>(members).flat(), ...inside, ...(tail?.sections ?? [])],
        behavior: tail?.behavior,
      };
    };
    const parameter = (
      _start: Node,
      type: Node,
      name: Node,
      _equals: Node,
      value: Node,
      _end: Node,
    ): ast.Parameter => ({
      type: this.word(type).text as ast.Parameter['type'],
      name: this.word(name),
      default: value.ast(),
    });
    return {
      file: (imports, definitions): ast.ParsedFile => ({ imports: each(imports), definitions: each(definitions) }),
      import: (_import, path): ast.Import => ({ path: { text: this.word(path).text.slice(1, -1), at: this.at(path) } }),
      definition_module: definition,
      definition_procedure: definition,
      tail: (behavior, sections): Tail => ({ behavior: behavior.ast(), sections: each(sections) }),
      parameter_value: parameter,
      parameter_type: parameter,
      setting: (keyword, type, name, _equals, value, semicolon): ast.Setting => ({
        kind: 'setting',
        type: this.word(type).text as ast.Setting['type'],
        name: this.word(name),
        default: value.ast(),
        comment: commentOn(this.outline.words, this.indexOf(keyword), this.lastIndexOf(semicolon.children[0] ?? value)),
      }),
      section: (keyword, code): ast.Section => ({
        kind: this.word(keyword).text as ast.Section['kind'],
        code: this.code(code),
      }),
    };
  }

  private structureActions(): ActionDict<unknown> {
    const declare = (keyword: Node, declared: Node, details: object): ast.Component[] => {
      const kind = this.word(keyword).text.replace('_array', '');
      const items: Declared[] = declared.ast();
      return items.map((item) => ({ kind, ...item, ...details }) as ast.Component);
    };
    const connections = (near: Node, arrow: Node, net: Node, secondArrow: Node, far: Node): ast.Wiring[] => {
      const isChained = far.numChildren > 0;
      const connect = (ports: ast.Path[], sign: ast.Name): ast.Wiring[] =>
        ports.map((port) => ({ kind: 'connection', port, arrow: sign, net: net.ast(), isChained }));
      const first = connect(near.ast(), this.word(arrow));
      if (!isChained) return first;
      const { text, at } = this.word(secondArrow.child(0));
      return [...first, ...connect(far.child(0).ast(), { text: text === '=>' ? '<=' : '=>', at })];
    };
    const choice = (
      _if: Node,
      test: Node,
      _then: Node,
      then: Node,
      _else: Node,
      otherwise: Node,
      _end: Node,
      _endIf: Node,
    ): ast.Member[] =>
      membersOfChoice(test.ast(), each<ast.Member[]>(then).flat(), each<ast.Member[][]>(otherwise).flat(2));
    return {
      ports: (keyword, declared, _colon, payload) => declare(keyword, declared, optional(payload) ?? {}),
      nets: (keyword, declared, _colon, _capacity, capacity, options) =>
        declare(keyword, declared, { capacity: capacity.ast(), ...optional<object>(options) }),
      submodules: (keyword, declared, _colon, type, clock) =>
        declare(keyword, declared, { ...type.ast(), clock: optional(clock) }),
      procedures: (keyword, declared, _colon, type) => declare(keyword, declared, type.ast()),
      names: (first, _commas, rest): Declared[] =>
        [first, ...rest.children].map((name) => ({ name: this.word(name), dimensions: [] })),
      array: (name, first, second): Declared[] => [
        { name: this.word(name), dimensions: [first.ast(), ...each<ast.Expression>(second)] },
      ],
      payload_width: (_width, size): ast.Carried => ({ width: size.ast() }),
      payload_type: (_type, type): ast.Carried => ({ payload: type.ast() }),
      netOptions: (first, second) => ({ ...first.ast(), ...optional<object>(second) }),
      latency: (_latency, size) => ({ latency: size.ast() }),
      ratio: (keyword, cycles, _slash, per): ast.ClockRatio => ({
        at: this.at(keyword),
        cycles: cycles.ast(),
        per: optional(per) ?? { kind: 'literal', text: '1', at: this.at(cycles) },
      }),
      cppType: (type): ast.CppType => {
        const isBlock = type.ctorName === 'code';
        const code = isBlock ? this.code(type) : this.asCode(type);
        return { kind: 'type', at: code.at, code, named: isBlock ? undefined : type.ast() };
      },
      writtenType: (constant, base, marks, indices) =>
        base.isIteration() || [constant, marks, indices].some((part) => part.numChildren > 0) ? undefined : base.ast(),
      typeName: (root, first, _separators, rest) => (root.numChildren + rest.numChildren > 0 ? undefined : first.ast()),
      index: (_open, size, _close) => size.ast(),
      type: (name, args): ast.TypeUse => ({
        type: this.word(name),
        args: optional(args) ?? [],
      }),
      arguments: (_open, args, _close) => each(args.asIteration()),
      connection_forwards: connections,
      connection_backwards: connections,
      connection_mapping: (sources, arrow, targets): ast.Wiring[] =>
        (sources.ast() as ast.Path[]).flatMap((from) =>
          (targets.ast() as ast.Path[]).map((to): ast.Wiring => ({
            kind: 'mapping',
            from,
            arrow: this.word(arrow),
            to,
          })),
        ),
      moduleChoice: choice,
      procedureChoice: choice,
      wiringChoice: choice,
      _iter: (...children) => children.map((child): unknown => child.ast()),
      paths: (first, _commas, rest): ast.Path[] => [first.ast(), ...each<ast.Path>(rest)],
      wiringLoop: (_for, variable, _in, from, _to, to, body, _end, _endFor): ast.Wiring[] => [
        {
          kind: 'for',
          variable: this.word(variable),
          from: from.ast(),
          to: to.ast(),
          body: each<ast.Wiring[]>(body).flat(),
        },
      ],
      path: (first, accessors, rest): ast.Path => [
        first.ast(),
        ...each<ast.Step>(rest).map((step, index) => ({ ...step, accessor: this.word(accessors.child(index)) })),
      ],
      step: (name, first, second): ast.Step => ({
        accessor: undefined,
        name: this.word(name),
        indices: [...each<ast.Expression>(first), ...each<ast.Expression>(second)],
      }),
    };
  }

  private behaviorActions(): ActionDict<unknown> {
    return {
      behavior: (keyword, body, _end, _behavior): ast.Behavior => ({ at: this.at(keyword), body: body.ast() }),
      sequence_bracketed: (_open, statements, _close) => statements.ast(),
      statements: (first, _semicolons, rest, _last) => [first.ast(), ...each(rest)],
      statement: (statement): ast.Statement => ({ at: this.at(statement), ...statement.ast() }),
      destinations: (list) => each(list.asIteration()),
      noDestinations: (_nothing) => [],
      timeout: (_timeout, _open, cycles, _close, outcomes): ast.Timeout => ({
        cycles: cycles.ast(),
        ...(optional<Outcomes>(outcomes) ?? { then: [], otherwise: [] }),
      }),
      outcomes: (_then, then, _else, otherwise, _end, _timeout) => branches(then, otherwise),
    };
  }

  private statementActions(): Record<StatementRule, (...parts: Node[]) => ast.StatementForm> {
    const transfer = (
      kind: 'send' | 'receive',
      values: ast.Expression[],
      port: Node,
      timeout: Node,
    ): ast.StatementForm => ({
      kind,
      values,
      port: port.ast(),
      timeout: optional(timeout),
    });
    const loop = (kind: 'loop' | 'while', condition: Node, body: Node): ast.StatementForm => ({
      kind,
      condition: condition.ast(),
      body: body.ast(),
    });
    return {
      statement_code: (code) => ({ kind: 'code', code: this.code(code) }),
      statement_section: (section) => ({ kind: 'section', section: section.ast() }),
      statement_nothing: (_nothing) => ({ kind: 'nothing' }),
      statement_break: (_break) => ({ kind: 'break' }),
      statement_run: (_run, name) => ({ kind: 'run', procedure: this.word(name) }),
      statement_stop: (_stop, what) => ({
        kind: this.word(what).text === 'behavior' ? 'stop-behavior' : 'stop-simulation',
      }),
      statement_wait: (wait) => {
        const literal = (text: string): ast.Expression => ({ kind: 'literal', text, at: this.at(wait) });
        return { kind: 'wait', cycles: literal('0'), phases: literal('1') };
      },
      statement_delay: (_wait, _open, cycles, _comma, phases, _close) => ({
        kind: 'wait',
        cycles: cycles.ast(),
        phases: phases.ast(),
      }),
      statement_until: (_wait, _until, condition, timeout) => ({
        kind: 'until',
        condition: condition.ast(),
        timeout: optional(timeout),
      }),
      statement_send: (_send, values, _to, port, timeout) =>
        transfer('send', each(values.asIteration()), port, timeout),
      statement_receive: (_receive, values, _from, port, timeout) => transfer('receive', values.ast(), port, timeout),
      statement_while: (_while, condition, _do, body, _end, _endWhile) => loop('while', condition, body),
      statement_loop: (_do, body, _while, condition, _end, _endDo) => loop('loop', condition, body),
      statement_if: (_if, condition, _then, then, _else, otherwise, _end, _endIf) => ({
        kind: 'if',
        condition: condition.ast(),
        ...branches(then, otherwise),
      }),
      statement_parallel: (_open, first, _bars, rest, _close) => ({
        kind: 'parallel',
        branches: [first.ast(), ...each<ast.Statement[]>(rest)],
      }),
    };
  }

  private expressionActions(): ActionDict<unknown> {
    const chain = (first: Node, operators: Node, rest: Node): ast.Expression =>
      byPrecedence(
        [first.ast(), ...each<ast.Expression>(rest)],
        operators.children.map(({ sourceString }, index) => {
          const text = sourceString.trim();
          return { text: CPP_OPERATORS[text] ?? text, at: this.at(operators.child(index)) };
        }),
      );
    const reference = (first: Node, accessors: Node, rest: Node, args: Node, suffixes: Node): ast.Expression =>
      each<Suffix>(suffixes).reduce<ast.Expression>((operand, suffix) => suffix(operand), {
        kind: 'reference',
        at: this.at(first),
        parts: [first, ...rest.children.flatMap((name, index) => [accessors.child(index), name])].map((part) =>
          this.word(part),
        ),
        args: optional(args),
      });
    const subscript = (index: Node): Suffix => {
      return (operand) => ({ kind: 'subscript', at: operand.at, operand, index: index.ast() });
    };
    const member = (sign: Node, word: Node): Suffix => {
      const [accessor, name] = [this.word(sign), this.word(word)];
      return (operand) => ({ kind: 'member', at: operand.at, operand, accessor, name });
    };
    const prefixed =
      (kind: 'not' | 'negate') =>
      (prefix: Node, operand: Node): ast.Expression =>
        prefix.numChildren > 0 ? { kind, at: this.at(prefix.child(0)), operand: operand.ast() } : operand.ast();
    const group = (open: Node, inner: Node, _close: Node): ast.Expression => ({
      kind: 'group',
      at: this.at(open),
      operand: inner.ast(),
    });
    const literal = (word: Node): ast.Expression => ({ kind: 'literal', ...this.word(word) });
    const forRules = <Action>(rules: string, action: Action): Record<string, Action> =>
      Object.fromEntries(rules.split(' ').map((rule) => [rule, action]));
    return {
      ...forRules('expression conjunction operation size', chain),
      ...forRules('factor sizeFactor', prefixed('negate')),
      ...forRules('group sizeGroup', group),
      ...forRules('integer real boolean string character', literal),
      negation: prefixed('not'),
      argumentSize: (first, operators, rest, _follower) => chain(first, operators, rest),
      ...forRules('variable reference', reference),
      ...forRules('suffix_member sizeSuffix_member', member),
      suffix_subscript: (_open, index, _close) => subscript(index),
      sizeSuffix_subscript: subscript,
      suffix_call: (args): Suffix => {
        return (operand) => ({ kind: 'call', at: operand.at, operand, args: args.ast() });
      },
      sizeOf: (keyword, operand): ast.Expression => {
        const [at, end] = [this.at(keyword), this.at(operand.child(operand.numChildren - 1))];
        return { kind: 'code', at, code: { tokens: lex(at.file, at.offset, end.offset + 1), at, end } };
      },
      codeOperand: (code): ast.Expression => ({ kind: 'code', at: this.at(code), code: this.code(code) }),
      clock: (keyword): ast.Expression => ({
        kind: 'clock',
        at: this.at(keyword),
        unit: this.word(keyword).text === 'this_cycle' ? 'cycle' : 'phase',
      }),
      ...forRules('callArguments sizeArguments', (_open: Node, args: Node, _close: Node) => each(args.asIteration())),
    };
  }

  /** The first word of a node. */
  private word(node: Node): ast.Name {
    const { text, at } = this.outline.words[this.indexOf(node)];
    return { text, at };
  }

  private indexOf(node: Node): number {
    return this.outline.wordIndices[node.source.startIdx];
  }

  private lastIndexOf(node: Node): number {
    return this.outline.wordIndices[node.source.endIdx - 1];
  }

  /** A node's words, read as C++. */
  private asCode(node: Node): ast.Code {
    const [at, last] = [this.at(node), this.outline.words[this.lastIndexOf(node)]];
    return { tokens: lex(at.file, at.offset, last.at.offset + last.text.length), at, end: last.at };
  }

  private at(node: Node): Location {
    return this.word(node).at;
  }

  private code(node: Node): ast.Code {
    const { text, at } = this.word(node);
    const end = { file: at.file, offset: at.offset + text.length - 1 };
    return { tokens: lex(at.file, at.offset + 1, end.offset), at, end };
  }
}

function branches(then: Node, otherwise: Node): Outcomes {
  return { then: then.ast(), otherwise: optional(otherwise) ?? [] };
}

function each<Result>(iteration: Node): Result[] {
  return iteration.children.map((child): Result => child.ast());
}

function optional<Result>(iteration: Node): Result | undefined {
  return each<Result>(iteration).at(0);
}
