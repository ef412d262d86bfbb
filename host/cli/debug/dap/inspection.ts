// Shows an editor the paused model: its frames, their scopes, and variables that unfold.
import { Handles } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugError, type DebugSession, type Stop, type Variable } from '../../../core/api/debugging.js';
import { TOP_NAME } from '../../../core/design/instance-tree.js';
import type { Watched } from './breakpoints.js';
import type { Editor } from './editor.js';

/** Something that unfolds. `expression` is missing where none leads to it. */
type Parent = { frame: number } & ({ scope: 'locals' | 'members' } | { variable: Variable; expression?: string });

export const frameOf = (frameId = 1): number => Math.max(0, frameId - 1);

export function timeText({ time }: Stop): string {
  return `time (${time.cycle},${time.phase})`;
}

/** It lasts until the model moves. */
export class Inspection {
  private readonly parents = new Handles<Parent>();

  constructor(
    private readonly session: DebugSession,
    private readonly editor: Editor,
    readonly stop: Stop,
  ) {}

  /** An editor shows variables only for a frame, so there is one between two phases too. */
  async stackTrace({ startFrame = 0, levels }: DebugProtocol.StackTraceArguments): Promise<object> {
    const frames = await this.session.backtrace();
    if (frames.length === 0) frames.push({ name: `No module is running, at ${timeText(this.stop)}`, parameters: '' });
    const all = frames.map(({ name, place }, index): DebugProtocol.StackFrame => ({
      id: index + 1,
      name,
      ...(place ? this.editor.placeOf(place) : { line: 0, column: 0 }),
    }));
    return { stackFrames: all.slice(startFrame, levels ? startFrame + levels : undefined), totalFrames: all.length };
  }

  async scopes({ frameId }: DebugProtocol.ScopesArguments): Promise<DebugProtocol.Scope[]> {
    const frame = frameOf(frameId);
    const scope = (name: string, parent: Parent): DebugProtocol.Scope => ({
      name,
      variablesReference: this.parents.create(parent),
      expensive: false,
    });
    const [self, top] = [await this.valueIfAny('this', frame), await this.valueIfAny(TOP_NAME, frame)];
    return [
      ...(this.stop.frame ? [{ ...scope('Locals', { frame, scope: 'locals' }), presentationHint: 'locals' }] : []),
      ...(self ? [scope('Members', { frame, scope: 'members' })] : []),
      ...(top ? [scope(TOP_NAME, { frame, variable: top, expression: TOP_NAME })] : []),
    ];
  }

  async variables(request: DebugProtocol.VariablesArguments): Promise<DebugProtocol.Variable[]> {
    const { variablesReference, filter, start = 0, count } = request;
    const parent = this.parentAt(variablesReference);
    const hasElements = 'variable' in parent && parent.variable.length !== undefined;
    if (filter && hasElements !== (filter === 'indexed')) return [];
    const children =
      'scope' in parent
        ? (await this.session.variables(parent.frame, parent.scope)).slice(start, count ? start + count : undefined)
        : await this.session.children(parent.variable.reference, start, count || undefined);
    return children.map((child) => {
      const evaluateName = expressionOf(parent, child.name);
      return { name: child.name, value: child.text, evaluateName, ...this.shown(child, parent.frame, evaluateName) };
    });
  }

  /** As for `print`, the text may start with a format such as `/x`. */
  async evaluate(text: string, frame: number, isHex = false): Promise<DebugProtocol.EvaluateResponse['body']> {
    const [, format = isHex ? 'x' : undefined, expression] = /^\s*(?:\/(\w+)\s+)?(.*?)\s*$/s.exec(text)!;
    const variable = await this.session.evaluate(expression, frame, format);
    return { result: variable.text, ...this.shown(variable, frame, expression) };
  }

  async dataBreakpointInfo({
    variablesReference,
    name,
    frameId,
  }: DebugProtocol.DataBreakpointInfoArguments): Promise<DebugProtocol.DataBreakpointInfoResponse['body']> {
    const parent = variablesReference ? this.parentAt(variablesReference) : undefined;
    const frame = parent?.frame ?? frameOf(frameId);
    const expression = parent ? expressionOf(parent, name) : name;
    if (!expression || !(await this.valueIfAny(expression, frame)))
      return { dataId: null, description: `'${name}' can't be watched` };
    const where = [this.stop.module, (await this.session.backtrace()).at(frame)?.name];
    const owner = expression.startsWith(TOP_NAME) ? '' : where.join(' ');
    return {
      dataId: JSON.stringify([expression, frame, owner] satisfies Watched),
      description: owner && this.stop.module ? `${expression} in ${this.stop.module}` : expression,
      accessTypes: ['write'],
    };
  }

  private shown(
    variable: Variable,
    frame: number,
    expression: string | undefined,
  ): Pick<DebugProtocol.Variable, 'type' | 'variablesReference' | 'indexedVariables'> {
    const { type, reference, length } = variable;
    const variablesReference = reference && this.parents.create({ frame, variable, expression });
    return { type, variablesReference, indexedVariables: length };
  }

  private parentAt(reference: number): Parent {
    const parent = this.parents.get(reference) as Parent | undefined;
    if (!parent) throw new DebugError('that value is from before the model moved');
    return parent;
  }

  private valueIfAny(expression: string, frame: number): Promise<Variable | undefined> {
    return this.session.evaluate(expression, frame).catch((error: unknown) => {
      if (!(error instanceof DebugError)) throw error;
      return undefined;
    });
  }
}

function expressionOf(parent: Parent, name: string): string | undefined {
  const isMember = /^[A-Za-z_]\w*$/.test(name);
  if ('scope' in parent) return isMember ? `${parent.scope === 'members' ? 'this->' : ''}${name}` : undefined;
  const { expression, variable } = parent;
  if (expression === undefined) return undefined;
  const operand = /^(\w|\.|->|::|\[[^[\]]*\])+$/.test(expression) ? expression : `(${expression})`;
  if (isMember) return `${operand}${variable.type.endsWith('*') ? '->' : '.'}${name}`;
  return name.startsWith('[') ? operand + name : name.startsWith('*') ? `*${operand}` : undefined;
}
