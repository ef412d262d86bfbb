// Answers questions about the model while it is paused: its frames, its variables, and its nets.
import { counted } from '../../../common/counted.js';
import { NET } from '../../../contract/layout.js';
import { DebugError, type Frame, type Variable } from '../api/debugging.js';
import type { Design } from '../design/design.js';
import { matcherOf } from '../design/name-patterns.js';
import { listNets, netsOf } from '../design/net-list.js';
import { NOBODY } from '../design/wiring.js';
import * as values from '../values/index.js';
import { placeOfPoint, type View } from './model/view.js';

/** Of a larger model's nets, only those that hold tokens are listed unless a pattern asks for the others. */
const MOST_EMPTY_NETS = 50;
const LONGEST_PARAMETER = 40;
const MOST_CHILDREN = 1000;

export class Inspector {
  /** The values whose children may be asked for. A reference is an index here, plus 1. */
  private readonly parents: values.TypedValue[] = [];

  /** `history` has the values that are kept. It lasts for the whole session. */
  constructor(
    private readonly view: View,
    private readonly history: values.TypedValue[],
  ) {}

  backtrace(): Frame[] {
    return this.view.frames.map((_, index) => this.frame(index)!);
  }

  frame(index: number): Frame | undefined {
    const { view } = this;
    const frame = view.frames.at(index);
    if (!frame) return undefined;
    const place = placeOfPoint(view.description, frame.point);
    if (frame.isBehavior) return { name: `behavior of ${view.nameOf(frame)}`, parameters: '', place };
    const parameters = view.variables(index).filter(({ isParameter }) => isParameter);
    const texts = parameters
      .reverse()
      .map((each) => `${each.name}=${values.show(view.scope(), each, undefined, LONGEST_PARAMETER)}`);
    return { name: frame.debugFunction.name, parameters: texts.join(', '), place };
  }

  variables(frame: number, scope: 'locals' | 'members'): Variable[] {
    const visible = this.view.variables(frame);
    const isBehavior = this.view.frames.at(frame)?.isBehavior;
    if (scope === 'locals')
      return visible
        .flatMap((each) => (isBehavior && each.name === 'this' ? [] : this.variable(each.name, each)))
        .reverse();
    const owner = visible.some(({ name }) => name === 'this') ? '*this' : this.view.design && 'TOP';
    return owner ? this.children(this.evaluate(owner, frame).reference) : [];
  }

  evaluate(expression: string, frame = 0, format?: string, isKept = false): Variable {
    const scope = { ...this.view.scope(frame), history: this.history };
    const value = values.evaluate(scope, values.parseExpression(expression));
    const variable = this.variable(expression, value, format);
    if (isKept) this.keep(value);
    return variable;
  }

  /** Adds a value to the history, and gives its text. */
  keep(value: values.TypedValue): string {
    const scope = this.view.scope();
    this.history.push(values.settled(scope, value));
    return values.show(scope, value);
  }

  children(reference: number, start = 0, count = MOST_CHILDREN): Variable[] {
    if (reference === 0) return [];
    const parent = this.parents.at(reference - 1);
    if (!parent) throw new DebugError('that value is from before the model moved');
    return values
      .childrenOf(this.view.scope(), parent, start, count)
      .map(({ name, value }) => this.variable(name, value));
  }

  complete(text: string, frame = 0): string[] {
    return values.completions(this.view.scope(frame), text);
  }

  nets(pattern?: string): string[] {
    const { memory, tree, wiring } = this.design;
    const matcher = pattern === undefined ? undefined : matcherOf(pattern);
    const all = listNets(this.design).flatMap(netsOf);
    const chosen = all.filter(({ name }) => matcher?.test(name) ?? true);
    if (chosen.length === 0) throw new DebugError(pattern ? `no net matches '${pattern}'` : 'the model has no nets');
    const hidesEmpty = !matcher && all.length > MOST_EMPTY_NETS;
    const shown = chosen.filter(({ address }) => !hidesEmpty || memory.u32(address + NET.count) > 0);
    const nameOf = (module: number): string => (module === NOBODY ? 'nobody' : tree.name(module));
    const lines = shown.map(({ name, address }) => {
      const ends = `from ${nameOf(wiring.writer(address))} to ${nameOf(wiring.reader(address))}`;
      return `${name}, ${ends}: ${this.evaluate(name).text}`;
    });
    const hidden = chosen.length - shown.length;
    return hidden > 0 ? [...lines, `Not shown: ${counted(hidden, 'empty net')}.`] : lines;
  }

  get design(): Design {
    if (this.view.design) return this.view.design;
    const when = this.view.description.hasMain ? 'main has begun to run a Top' : "all 'init' blocks have run";
    throw new DebugError(`the modules and nets are known only once ${when}`);
  }

  private variable(name: string, value: values.TypedValue, format?: string): Variable {
    const scope = this.view.scope();
    const count = values.countChildren(scope, value);
    const reference = count > 0 ? this.parents.push(value) : 0;
    const length = values.hasElements(scope, value) ? count : undefined;
    return { name, type: values.typeNameOf(scope, value), text: values.show(scope, value, format), reference, length };
  }
}
