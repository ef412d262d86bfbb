// Cuts statements into a flow graph. A node is a run of statements that is entered only at its top, and never falls
// through into the next. Its edges are the gotos in it, however deeply they are nested.
import type { Label, Statement, StatementOf } from '../../ir/ir.js';
import { goTo, leave, when } from '../../ir/statements.js';
import { not } from '../../ir/values.js';
import { append, eachStatement, fallsThrough, hasTarget, mapBodies, rewrite } from '../../ir/walk.js';

export interface Node {
  label: Label;
  body: Statement[];
}

export function gotosIn(body: Statement[]): Label[] {
  const labels: Label[] = [];
  eachStatement(body, (statement) => statement.kind === 'goto' && labels.push(statement.label));
  return labels;
}

/** The nodes that can be reached from the first, in the order of the text. The statements end in a `break` from `end`. */
export function flowGraph(statements: Statement[], end: Label): Node[] {
  const cutter = new Cutter();
  cutter.addAll([...statements, leave(end)]);
  return joinNodes(cutter.nodes);
}

class Cutter {
  readonly nodes: Node[] = [{ label: { name: 'start' }, body: [] }];
  /** For each loop, block or switch that has been taken apart: the nodes that its `break` and `continue` now go to. */
  private readonly redirected = { break: new Map<Label, Label>(), continue: new Map<Label, Label>() };

  addAll(statements: Statement[]): void {
    for (const statement of statements) {
      if (hasTarget([statement])) this.takeApart(statement);
      else this.add(rewrite([statement], this.redirect)[0]);
    }
  }

  private takeApart(statement: Statement): void {
    if (statement.kind === 'target') return this.start(statement.label);
    const after = { name: 'after' };
    if ('label' in statement) this.redirected.break.set(statement.label, after);
    if (statement.kind === 'if') {
      const otherwise = { name: 'else' };
      this.add(when(not(statement.condition), [goTo(otherwise)]));
      this.addAll([...statement.then, goTo(after)]);
      this.start(otherwise);
      this.addAll(statement.otherwise);
    } else if (statement.kind === 'loop') {
      const top = { name: statement.label.name };
      this.redirected.continue.set(statement.label, top);
      this.start(top);
      this.addAll([...statement.body, goTo(top)]);
    } else if (statement.kind === 'block') {
      this.addAll(statement.body);
    } else if (statement.kind === 'switch') {
      this.takeSwitchApart(statement, after);
    }
    this.start(after);
  }

  private takeSwitchApart(statement: StatementOf<'switch'>, after: Label): void {
    const labels = statement.arms.map(() => ({ name: 'case' }));
    const arms = statement.arms.flatMap(({ values }, index) =>
      values.length > 0 ? { values, body: [goTo(labels[index])] } : [],
    );
    this.add({ ...statement, arms });
    this.add(goTo(after));
    statement.arms.forEach(({ body }, index) => {
      this.start(labels[index]);
      this.addAll(body);
    });
  }

  private add(statement: Statement): void {
    const { body } = this.nodes[this.nodes.length - 1];
    if (fallsThrough(body)) body.push(statement);
  }

  private start(label: Label): void {
    this.add(goTo(label));
    this.nodes.push({ label, body: [] });
  }

  private readonly redirect = (statement: Statement): Statement => {
    const isJump = statement.kind === 'break' || statement.kind === 'continue';
    const label = isJump && this.redirected[statement.kind as 'break' | 'continue'].get(statement.label);
    return label ? goTo(label) : statement;
  };
}

/**
 * Drops the nodes that can't be reached, and puts a node in place of its only goto if that ends a node or a switch's arm.
 * Most cases of an interpreter's switch so become arms again, and need no block each.
 */
function joinNodes(nodes: Node[]): Node[] {
  const byLabel = new Map(nodes.map((node) => [node.label, node]));
  const entries = new Map([[nodes[0], 0]]);
  for (const [{ body }] of entries)
    for (const node of gotosIn(body).flatMap((label) => byLabel.get(label) ?? []))
      entries.set(node, (entries.get(node) ?? 0) + 1);

  const onlyTargetOf = (last: Statement | undefined): Node | undefined => {
    const node = last?.kind === 'goto' ? byLabel.get(last.label) : undefined;
    return node && entries.get(node) === 1 ? node : undefined;
  };
  const extend = (original: Statement[]): Statement[] => {
    const body = [...original];
    for (let next = onlyTargetOf(body.at(-1)); next; next = onlyTargetOf(body.at(-1))) {
      entries.delete(next);
      body.pop();
      append(body, next.body);
    }
    return body.map((statement) => (statement.kind === 'switch' ? mapBodies(statement, extend) : statement));
  };
  // In the order in which they were reached, so that a node is extended only after the one that may absorb it.
  for (const [node] of entries) node.body = extend(node.body);
  return nodes.filter((node) => entries.has(node));
}
