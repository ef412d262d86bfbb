import type { ActionDict, Grammar, MatchResult, Node } from 'ohm-js';
import { lex } from '../cpp/preprocess/index.js';
import type { Location } from '../source/source-file.js';
import {
  allStatements,
  type Behavior,
  type Code,
  type Component,
  type Definition,
  type Expression,
  type Instance,
  type Member,
  type Name,
  type Parameter,
  type Path,
  type Section,
  type Statement,
  type Step,
  type Wiring,
} from './ast.js';
import type { Outline } from './outline.js';

type Declared<Kind> = { kind: Kind; name: Name; dimensions: Expression[] }[];
type Tail = { behavior: Behavior; sections: Section[] };

const CPP_OPERATORS: Record<string, string> = { and: '&&', or: '||' };

/** Turns Ohm's tree into ours. No other file knows the shape of the grammar's rules. */
export class AstBuilder {
  private readonly semantics;
  private outline: Outline = { text: '', words: [], wordIndices: [] };

  constructor(grammar: Grammar) {
    this.semantics = grammar.createSemantics().addOperation<unknown>('ast', {
      ...this.definitionActions(),
      ...this.structureActions(),
      ...this.statementActions(),
      ...this.expressionActions(),
    });
  }

  build(match: MatchResult, outline: Outline): Definition[] {
    this.outline = outline;
    return this.semantics(match).ast();
  }

  private definitionActions(): ActionDict<unknown> {
    const definition = (
      start: Node,
      name: Node,
      parameters: Node,
      members: Node,
      end: Node,
      tail?: Tail,
    ): Definition => {
      const inside = allStatements(tail?.behavior.body).flatMap((item) =>
        item.kind === 'section' ? [item.section] : [],
      );
      return {
        kind: this.word(start).text === 'module' ? 'module' : 'procedure',
        name: this.word(name),
        at: this.at(start),
        end: this.at(end),
        parameters: each<Parameter>(parameters),
        members: [...each<Member | Member[]>(members).flat(), ...inside, ...(tail?.sections ?? [])],
        behavior: tail?.behavior,
      };
    };
    return {
      File: (definitions) => each(definitions),
      Definition_module: (start, name, parameters, members, tail, end, _module) =>
        definition(start, name, parameters, members, end, optional(tail)),
      Definition_procedure: (start, name, parameters, members, tail, end, _procedure) =>
        definition(start, name, parameters, members, end, tail.ast()),
      Tail: (behavior, sections): Tail => ({ behavior: behavior.ast(), sections: each(sections) }),
      Parameter: (_parameter, type, name, _equals, value, _semicolon): Parameter => ({
        type: this.word(type).text as Parameter['type'],
        name: this.word(name),
        default: value.ast(),
      }),
      Section: (keyword, code): Section => ({
        kind: this.word(keyword).text as Section['kind'],
        code: this.code(code),
      }),
    };
  }

  private structureActions(): ActionDict<unknown> {
    const listed = (keyword: Node, names: Node): Declared<string> =>
      names.asIteration().children.map((name) => ({
        kind: this.word(keyword).text,
        name: this.word(name),
        dimensions: [],
      }));
    const complete = (declared: Declared<string>, details: object): Component[] =>
      declared.map((component) => ({ ...component, ...details }) as Component);
    return {
      Ports: (declared, _colon, width) => complete(declared.ast(), { width: optional(width) }),
      Nets: (declared, _colon, _capacity, capacity, width) =>
        complete(declared.ast(), { capacity: capacity.ast(), width: optional(width) }),
      Submodules: (declared, _colon, type) => complete(declared.ast(), type.ast()),
      Procedures: (keyword, names, _colon, type) => complete(listed(keyword, names), type.ast()),
      Declared_list: (keyword, names) => listed(keyword, names),
      Declared_array: (keyword, name, first, second): Declared<string> => [
        {
          kind: this.word(keyword).text.replace('_array', ''),
          name: this.word(name),
          dimensions: [first.ast(), ...each<Expression>(second)],
        },
      ],
      Width: (_width, size) => size.ast(),
      Index: (_open, size, _close) => size.ast(),
      Type: (name, args): Pick<Instance, 'type' | 'args'> => ({ type: this.word(name), args: optional(args) ?? [] }),
      Arguments: (_open, args, _close) => each(args.asIteration()),
      Connection: (ports, arrow, net): Wiring[] =>
        each<Path>(ports.asIteration()).map((port) => ({
          kind: 'connection',
          port,
          arrow: this.word(arrow),
          net: net.ast(),
        })),
      WiringLoop: (_for, variable, _in, from, _to, to, body, _end, _endFor): Wiring[] => [
        {
          kind: 'for',
          variable: this.word(variable),
          from: from.ast(),
          to: to.ast(),
          body: each<Wiring[]>(body).flat(),
        },
      ],
      Path: (first, accessors, rest): Path => [
        first.ast(),
        ...each<Step>(rest).map((step, index) => ({ ...step, accessor: this.word(accessors.child(index)) })),
      ],
      Step: (name, first, second): Step => ({
        accessor: undefined,
        name: this.word(name),
        indices: [...each<Expression>(first), ...each<Expression>(second)],
      }),
    };
  }

  private statementActions(): ActionDict<unknown> {
    return {
      Behavior: (keyword, body, _end, _behavior): Behavior => ({ at: this.at(keyword), body: body.ast() }),
      Sequence_bracketed: (_open, statements, _close) => statements.ast(),
      Statements: (statements, _semicolon) => each(statements.asIteration()),
      Statement_code: (code): Statement => ({ kind: 'code', at: this.at(code), code: this.code(code) }),
      Statement_section: (section): Statement => ({ kind: 'section', at: this.at(section), section: section.ast() }),
      Statement_nothing: (keyword): Statement => ({ kind: 'nothing', at: this.at(keyword) }),
      Statement_until: (wait, _until, condition): Statement => ({
        kind: 'until',
        at: this.at(wait),
        condition: condition.ast(),
      }),
      Statement_delay: (wait, _open, cycles, _comma, phases, _close): Statement => ({
        kind: 'wait',
        at: this.at(wait),
        cycles: cycles.ast(),
        phases: phases.ast(),
      }),
      Statement_wait: (wait): Statement => {
        const at = this.at(wait);
        return {
          kind: 'wait',
          at,
          cycles: { kind: 'literal', text: '0', at },
          phases: { kind: 'literal', text: '1', at },
        };
      },
      Statement_if: (keyword, condition, _then, then, _else, otherwise, _end, _if): Statement => ({
        kind: 'if',
        at: this.at(keyword),
        condition: condition.ast(),
        then: then.ast(),
        otherwise: optional(otherwise) ?? [],
      }),
      Statement_loop: (keyword, body, _while, condition, _end, _do): Statement => ({
        kind: 'loop',
        at: this.at(keyword),
        body: body.ast(),
        condition: condition.ast(),
      }),
      Statement_parallel: (open, first, _bars, rest, _close): Statement => ({
        kind: 'parallel',
        at: this.at(open),
        branches: [first.ast(), ...each<Statement[]>(rest)],
      }),
      Statement_run: (keyword, name): Statement => ({ kind: 'run', at: this.at(keyword), procedure: this.word(name) }),
      Statement_stop: (keyword, what): Statement => ({
        kind: this.word(what).text === 'behavior' ? 'stop-behavior' : 'stop-simulation',
        at: this.at(keyword),
      }),
    };
  }

  private expressionActions(): ActionDict<unknown> {
    const prefixed = (kind: 'not' | 'negate', prefix: Node, operand: Node): Expression =>
      prefix.numChildren > 0 ? { kind, at: this.at(prefix.child(0)), operand: operand.ast() } : operand.ast();
    return {
      Chain: (first, operators, rest): Expression =>
        each<Expression>(rest).reduce((left, right, index) => {
          const { text, at } = this.word(operators.child(index));
          return { kind: 'binary', at: left.at, operator: { text: CPP_OPERATORS[text] ?? text, at }, left, right };
        }, first.ast()),
      Negation: (not, operand) => prefixed('not', not, operand),
      Negated: (minus, operand) => prefixed('negate', minus, operand),
      Group: (open, inner, _close): Expression => ({ kind: 'group', at: this.at(open), operand: inner.ast() }),
      Literal: (literal): Expression => ({ kind: 'literal', ...this.word(literal) }),
      Variable: (name): Expression => ({
        kind: 'reference',
        at: this.at(name),
        parts: [this.word(name)],
        args: undefined,
      }),
      Atom_reference: (first, accessors, rest, args): Expression => ({
        kind: 'reference',
        at: this.at(first),
        parts: [first, ...rest.children.flatMap((name, index) => [accessors.child(index), name])].map((part) =>
          this.word(part),
        ),
        args: optional(args),
      }),
      Atom_code: (code): Expression => ({ kind: 'code', at: this.at(code), code: this.code(code) }),
      Atom_clock: (keyword): Expression => ({
        kind: 'clock',
        at: this.at(keyword),
        unit: this.word(keyword).text === 'this_cycle' ? 'cycle' : 'phase',
      }),
      CallArguments: (_open, args, _close) => each(args.asIteration()),
    };
  }

  /** The first word of a node. */
  private word(node: Node): Name {
    const { text, at } = this.outline.words[this.outline.wordIndices[node.source.trimmed().startIdx]];
    return { text, at };
  }

  private at(node: Node): Location {
    return this.word(node).at;
  }

  private code(node: Node): Code {
    const { text, at } = this.word(node);
    const end = { file: at.file, offset: at.offset + text.length - 1 };
    return { tokens: lex(at.file, at.offset + 1, end.offset), at, end };
  }
}

function each<Result>(iteration: Node): Result[] {
  return iteration.children.map((child): Result => child.ast());
}

function optional<Result>(iteration: Node): Result | undefined {
  return each<Result>(iteration).at(0);
}
