// A host has no number that is wider than a double. So an `extern "C"` function without a body takes and gives each
// `long double` as a double, as the host reads and writes a member of that type.
import * as build from '../cpp/program/build.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { DOUBLE, LONG_DOUBLE, functionType, isScalar, plain, type Type } from '../cpp/program/types.js';

const asHostSees = (type: Type): Type => (plain(type) === LONG_DOUBLE ? DOUBLE : type);

/** Gives such a function a body, which converts and calls the host's. */
export function narrowForHost(decl: FunctionDecl): void {
  if (decl.definition || !decl.isExternC || decl.type.isVariadic) return;
  const { at } = decl;
  const { result, parameters: types } = decl.type;
  if ([result, ...types].every((type) => asHostSees(type) === type)) return;
  const callee = { ...decl, type: functionType({ result: asHostSees(result), parameters: types.map(asHostSees) }) };
  const parameters = types.map((type) => build.newLocal('value', type, at));
  const passed = parameters.map((parameter) =>
    isScalar(parameter.type)
      ? build.convert(build.valueOf(parameter), asHostSees(parameter.type))
      : build.variableOf(parameter, at),
  );
  const call = build.ofDeclaredType({ kind: 'call', callee, arguments: passed }, callee.type.result, at);
  const value = isScalar(result) ? build.convert(call, result) : call;
  decl.definition = { parameters, body: [{ kind: 'return', value, at }] };
}
