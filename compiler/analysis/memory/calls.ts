// Analyses a call: finds its possible targets, and applies each one's summary or declared effects to the arguments.
import { hasEffect } from '../../cpp/program/effects.js';
import { sharesResult } from '../../cpp/check/classes/covariance.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import type { Type } from '../../cpp/program/types.js';
import type { Expr, ExprOf } from '../../cpp/program/tree.js';
import { beforeVoid, unconverted } from '../syntax.js';
import { converted } from './casts.js';
import type { ExpressionAnalyser } from './expressions.js';
import { applyKnown, applyVariadic, type Call } from './library.js';
import { mapPlaces, NOWHERE, union, type Place, type Places } from './places.js';
import type { Target } from './targets.js';

/**
 * Returns the points-to set of the call's value. If it returns or constructs an object, `result` is where that goes.
 */
export function analyseCall(
  analyser: ExpressionAnalyser,
  node: ExprOf<'call' | 'callPointer' | 'construct'>,
  result: Places,
): Places {
  const callee = node.kind === 'callPointer' ? undefined : node.callee;
  if (node.kind === 'callPointer') analyser.evaluate(node.pointer);
  const operands: (Expr | undefined)[] = [...node.arguments];
  const actuals = node.arguments.map((argument) =>
    analyser.evaluate(callee ? relevantPart(callee, argument) : argument),
  );
  if (node.kind === 'construct') {
    operands.unshift(undefined);
    actuals.unshift(result);
  }
  let returned = NOWHERE;
  for (const { decl, shift } of targetsOf(analyser, node)) {
    const move = (place: Place): Place => (shift === undefined ? place.enclosing() : place.shifted(shift));
    const shifted = actuals.map((places, index) => (index > 0 ? places : mapPlaces(places, move)));
    const value =
      node.kind === 'callPointer' && !decl.isMethod && decl.type !== node.signature
        ? invokeAsCast(analyser, decl, node, actuals, result)
        : invoke(analyser, decl, node, shift === 0 ? actuals : shifted, operands, result);
    // A covariant overrider returns a derived class, and the base that the caller expects may be at another offset.
    const isMoved = callee !== undefined && !sharesResult(decl, callee);
    returned = union(returned, isMoved ? mapPlaces(value, (place) => place.enclosing()) : value);
  }
  return returned;
}

/**
 * Calls a function through a pointer of another type. Its pointer arguments and its result behave as if they were cast.
 */
function invokeAsCast(
  analyser: ExpressionAnalyser,
  callee: FunctionDecl,
  node: ExprOf<'callPointer'>,
  actuals: Places[],
  result: Places,
): Places {
  const cast = (operand: Expr, type: Type | undefined, places: Places): Places =>
    operand.type.kind === 'pointer' && type?.kind === 'pointer'
      ? converted(
          analyser.summary,
          analyser.memory,
          { kind: 'convert', operand, type, category: 'prvalue', at: node.at },
          places,
        )
      : places;
  const passed = actuals.map((places, index) => cast(node.arguments[index], callee.type.parameters.at(index), places));
  return cast(
    { ...node, type: callee.type.result },
    node.type,
    invoke(analyser, callee, node, passed, node.arguments, result),
  );
}

export function analyseDestruction(
  analyser: ExpressionAnalyser,
  destructor: FunctionDecl,
  object: Places,
  node: Expr,
): void {
  if (destructor.definition) invoke(analyser, destructor, node, [object], [], NOWHERE);
}

/**
 * Strips the part of an argument that would only add false effects. A conversion to `void*` for the library exposes
 * nothing, and `tx.getNet()->instanceId()` doesn't use the net.
 */
function relevantPart(callee: FunctionDecl, argument: Expr): Expr {
  if (!callee.at.file.isLibrary) return argument;
  const object = hasEffect(callee, 'name') ? unconverted(argument) : undefined;
  const pointer = object?.kind === 'dereference' ? unconverted(object.pointer) : undefined;
  if (pointer?.kind === 'call' && hasEffect(pointer.callee, 'any_port')) return pointer.arguments[0];
  return beforeVoid(argument);
}

function targetsOf({ summaries }: ExpressionAnalyser, node: ExprOf<'call' | 'callPointer' | 'construct'>): Target[] {
  if (node.kind === 'callPointer') return summaries.targets.ofPointer(node.signature, node.arguments.length);
  if (node.kind === 'call' && node.isVirtual) return summaries.targets.ofVirtual(node.callee);
  return [{ decl: node.callee, shift: 0 }];
}

function invoke(
  { summaries, summary, memory, phases, clock }: ExpressionAnalyser,
  callee: FunctionDecl,
  node: Expr,
  actuals: Places[],
  operands: (Expr | undefined)[],
  result: Places,
): Places {
  const isPhaseChecked = summaries.trustsPhases && node.kind === 'call' && !node.at.file.isLibrary;
  const call: Call = { summary, memory, callee, node, actuals, operands, phases, isPhaseChecked };
  if (callee.type.isVariadic) applyVariadic(call);
  const known = applyKnown(call);
  if (known) return known;
  const passesClock = !callee.at.file.isLibrary && operands.length > 0;
  const clockArguments = passesClock ? operands.map((argument) => argument && clock.argumentsOf([argument])[0]) : [];
  return summary.apply(summaries.of(callee, clockArguments), actuals, result, phases, node.at);
}
