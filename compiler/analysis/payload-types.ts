// Refuses C++ that uses a typed port or net for another type: `pack(t, response); requests.push(t);`, the same with
// `pull` and `unpack`, and `setNet`. A token may be reused for several types, so a use is wrong only if nothing that
// fills that token anywhere could suit it.
import { getOrCreate } from '../../common/get-or-create.js';
import { typeNamer } from '../cpp/check/calls/payload-builtins.js';
import { hasEffect } from '../cpp/program/effects.js';
import type { Field, FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { innermostElement, plain, withoutReference, type Type } from '../cpp/program/types.js';
import type { CheckedModel } from '../model/checked-model.js';
import { CompileError, type Reporter } from '../source/compile-error.js';
import { isOnlyRead, namedObjectOf, unconverted, visitBody } from './syntax.js';
import { extentOf, hasRole, payloadTypeOf, pointeeOf, subobjectsOf } from './type-facts.js';

/** One use of a token. `type` is undefined where that can't be told. */
interface Use {
  kind: 'pack' | 'pull' | 'other' | 'unpack' | 'push';
  type: Type | undefined;
  node: Expr;
  within: FunctionDecl;
}

const WORDS = {
  pack: 'is packed with',
  pull: 'comes from a port or net of',
  unpack: 'is unpacked as',
  push: 'goes to a port or net of',
};

export function checkPayloadTypes({ classes, functions }: CheckedModel, reporter: Reporter): void {
  if (!classes.some(({ decl }) => decl.fields.some(({ type }) => payloadTypeOf(innermostElement(type))))) return;
  const usesByToken = new Map<Variable | Field, Use[]>();
  for (const within of functions) {
    if (within.at.file.isLibrary) continue;
    const explained = new Set<Expr>();
    const note = (token: Expr, use: Omit<Use, 'within'>): void => {
      const object = namedObjectOf(token);
      if (object && hasRole(innermostElement(withoutReference(object.type)), 'token'))
        getOrCreate(usesByToken, object, () => []).push({ ...use, within });
    };
    visitBody(within, (node, parent) => {
      if (node.kind === 'call' && hasEffect(node.callee, 'connects')) checkConnection(node, reporter);
      const found = node.kind === 'call' ? useOfToken(node) : undefined;
      if (found) note(found.token, { ...found, node });
      // Its `type` and `ID` are no part of the payload.
      const token = node.kind === 'field' && !hasEffect(node.field, 'payload') ? node.object : found?.token;
      if (token) explained.add(token);
      const inner = 'operand' in node ? node.operand : 'pointer' in node ? node.pointer : undefined;
      if (inner && (explained.has(node) || isOnlyRead(node, parent))) explained.add(inner);
      const isNamed = node.kind === 'variable' || node.kind === 'field';
      if (isNamed && !explained.has(node) && !isOnlyRead(node, parent) && parent?.kind !== 'initialize')
        note(node, { kind: 'other', type: undefined, node });
    });
  }
  for (const [token, uses] of usesByToken) for (const use of uses) checkUse(token, use, uses, reporter);
}

function useOfToken({
  callee,
  arguments: [first, ...rest],
}: ExprOf<'call'>): (Pick<Use, 'kind' | 'type'> & { token: Expr }) | undefined {
  if (!callee.at.file.isLibrary || rest.length === 0) return undefined;
  const parameter = pointeeOf(callee.type.parameters.at(-1) ?? callee.type.result);
  for (const kind of ['pack', 'unpack'] as const)
    if (hasEffect(callee, kind)) return { kind, token: first, type: rest.length === 1 ? parameter : undefined };
  const channel = unconverted(first).type;
  const isChannel = hasRole(channel, 'port') || hasEffect(callee, 'uses_net');
  if (!isChannel || rest.length > 1 || !parameter || !hasRole(parameter, 'token')) return undefined;
  const isPush = withoutReference(callee.type.parameters.at(-1)!).isConst;
  return { kind: isPush ? 'push' : 'pull', token: rest[0], type: payloadTypeOf(channel) };
}

function checkUse(token: Variable | Field, use: Use, uses: Use[], reporter: Reporter): void {
  const { kind, type, node, within } = use;
  if ((kind !== 'push' && kind !== 'unpack') || !type || uses.some((other) => other.kind === 'other')) return;
  const fills = uses.filter((other) => other.kind === 'pack' || other.kind === 'pull');
  const latest = fills.findLast((fill) => fill.within === within && fill.node.at.offset < node.at.offset);
  // A variable may have been given its contents by its declaration, or by a caller.
  if (!latest && token.kind === 'variable') return;
  const sources = fills.filter((fill) => !latest || fill.kind === latest.kind);
  const source = latest ?? sources.at(0);
  const suits = (fill: Use): boolean =>
    !fill.type ||
    fill.type === type ||
    (fill.kind === 'pack' && (kind === 'unpack' || standsFor(fill.type, type))) ||
    (kind === 'unpack' && standsFor(type, fill.type));
  if (!source || sources.some(suits)) return;
  const nameOf = typeNamer([source.type!, type]);
  const origin = `${WORDS[source.kind as 'pack' | 'pull']} type '${nameOf(source.type!)}'`;
  reporter.error(
    new CompileError(`the token '${token.name}' ${origin}, but ${WORDS[kind]} type '${nameOf(type)}'`, node.at, [
      { message: 'it is filled here', at: source.node.at },
    ]),
  );
}

/** Whether a value that is packed or unpacked may stand for a payload: it is raw bytes, or the payload's only part. */
function standsFor(value: Type, payload: Type): boolean {
  if (plain(value) === plain(payload)) return true;
  if (value.kind === 'array' && value.element.kind === 'integer' && extentOf(value.element) === 1) return true;
  return payload.kind === 'class' && subobjectsOf(payload.decl).some(({ type }) => standsFor(value, type));
}

function checkConnection({ arguments: ends, at }: ExprOf<'call'>, reporter: Reporter): void {
  const [port, net] = ends.map(unconverted).map(({ type }) => payloadTypeOf(pointeeOf(type) ?? type));
  if (!port || !net || port === net) return;
  const nameOf = typeNamer([port, net]);
  reporter.error(new CompileError(`this port has type '${nameOf(port)}', but its net has type '${nameOf(net)}'`, at));
}
