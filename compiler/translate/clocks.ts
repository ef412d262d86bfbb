// Writes the C++ that gives a submodule its clock: see __sitar_clocks.h.
import { MAXIMUM_CLOCK_PERIOD } from '../../contract/clocks.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { ClockRatio, Component } from '../sitar/ast.js';
import { CLOCK_FAULTS } from '../sitar/elaborate/clock.js';
import { cppAt } from './cpp-text.js';
import { structuralExpression } from './expression.js';

/** The typedef from which the later stages read a submodule's ratio, once the parameters have their values. */
export const ratioTypeOf = (submodule: string): string => `__clock_of_${submodule}`;

const clockOf = (component: Component): ClockRatio | undefined =>
  component.kind === 'submodule' ? component.clock : undefined;

/** That typedef, after the checks that the ratio needs unless it `isProved`. */
export function ratioDeclaration(component: Component, isProved: boolean): Token[] {
  const clock = clockOf(component);
  if (!clock) return [];
  const { text } = component.name;
  const cpp = cppAt(clock.cycles.at);
  const [cycles, per] = [clock.cycles, clock.per].map((number) => cpp`(${structuralExpression(number)})`);
  const check = (condition: Token[], fault: string): Token[] =>
    isProved ? [] : cpp`static_assert(${condition}, "the clock of '${text}' ${fault}");`;
  return cpp`
    ${check(cpp`${cycles} >= 1 && ${per} >= 1`, CLOCK_FAULTS.notPositive)}
    ${check(cpp`${cycles} <= ${per} || ${per} < 1`, CLOCK_FAULTS.tooFast)}
    ${check(cpp`${per} <= ${MAXIMUM_CLOCK_PERIOD}`, CLOCK_FAULTS.tooLong)}
    typedef ::sitar::__ratio<${cycles}, ${per}> ${ratioTypeOf(text)};`;
}

/** The last members of a component's entry in its module's table. They are 0 for one without a clock of its own. */
export function ratioInTable(component: Component): string {
  const type = ratioTypeOf(component.name.text);
  return clockOf(component) ? `, ${type}::cycles, ${type}::per` : '';
}

/** A declaration after which a function's time is that of the module that `self` points to. */
export const inOwnTime = (self: string): string => `::sitar::__own_time __time(${self}->__clock);`;
