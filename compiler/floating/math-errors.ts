// Makes <cmath> set `errno`, in a model that can read it. Each use that the user's code makes of a marked function goes to a
// wrapper, which hands the result and the arguments to include/__math_errors.h. Other models run the functions as they are,
// and so does the library, or all modules that draw from a distribution would share `errno`, and so one worker.
import { getOrCreate } from '../../common/get-or-create.js';
import { applyCall } from '../cpp/check/calls/calls.js';
import { checkOperand } from '../cpp/check/expressions/check-expression.js';
import type { Checker, Reached } from '../cpp/check/rewriting.js';
import { nameOf } from '../cpp/parse/syntax.js';
import * as build from '../cpp/program/build.js';
import { writtenFunction } from '../cpp/program/build.js';
import { hasEffect } from '../cpp/program/effects.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Scope } from '../cpp/program/scope.js';
import type { Expr } from '../cpp/program/tree.js';
import { visitCode } from '../cpp/program/walk.js';

const reports = (decl: FunctionDecl): boolean =>
  hasEffect(decl, 'reports_errors') || hasEffect(decl, 'reports_underflow');

/** Gives what the model can reach afterwards. */
export function reportMathErrors(model: Reached, checker: Checker): Reached {
  const functions = [...model.functions];
  if (!functions.some((decl) => hasEffect(decl, 'reads_errno')) || !functions.some(reports)) return model;
  const wrappers = new Map<FunctionDecl, FunctionDecl>();
  const wrapperOf = (decl: FunctionDecl): FunctionDecl =>
    getOrCreate(wrappers, decl, () => wrap(decl, checker.include('__math_errors.h')));
  const rewrite = (expr: Expr): void => {
    if (expr.at.file.isLibrary) return;
    if (expr.kind === 'call' && reports(expr.callee)) expr.callee = wrapperOf(expr.callee);
    if (expr.kind === 'function' && reports(expr.decl)) expr.decl = wrapperOf(expr.decl);
  };
  for (const item of [...functions, ...model.globals]) visitCode(item, { expression: rewrite });
  return wrappers.size > 0 ? checker.reach() : model;
}

function wrap(decl: FunctionDecl, library: Scope): FunctionDecl {
  const { name, type, at } = decl;
  const parameters = type.parameters.map((parameter) => build.newLocal('x', parameter, at));
  const values = (): Expr[] => parameters.map((parameter) => build.valueOf(parameter));
  const result = build.prvalue({ kind: 'call', callee: decl, arguments: values() }, type.result, at);
  const check = hasEffect(decl, 'reports_underflow') ? '__reportUnderflow' : '__reportMathError';
  const checked = applyCall(library, checkOperand(library, nameOf(check, at)), [result, ...values()], at);
  return writtenFunction(name, type, parameters, checked);
}
