// Checks the ratio of a submodule's clock, for one set of parameter values, and finds the nets that leave its domain.
import { MAXIMUM_CLOCK_PERIOD } from '../../../contract/clocks.js';
import { CompileError } from '../../source/compile-error.js';
import { allLinks, type Component, isWiring, type Link, type Net } from '../ast.js';
import { compileConstant, type Variables } from '../constant.js';
import type { Definitions } from '../paths.js';
import type { Part } from './shape.js';

/** What a model with clock domains needs beyond their ratios. */
export interface Clocks {
  /** The nets of domains that are connected to an inport outside. That may run before even a latency of 1 is over. */
  readFromOutside: Set<Component>;
}

/** What a ratio must not be. Each follows "the clock of 'name'", here and in the checks of the generated C++. */
export const CLOCK_FAULTS = {
  notPositive: 'needs two numbers that are at least 1',
  tooFast: "can't be faster than its parent's; make the fastest clock Top's, and slow the other modules down",
  tooLong: `can't have a number above ${MAXIMUM_CLOCK_PERIOD}`,
};

/** Gives the ratio, which is 1 without a clock, and NaN if only C++ knows it. */
export function checkClock(component: Component, variables: Variables): number {
  if (component.kind !== 'submodule' || !component.clock) return 1;
  const { name, clock } = component;
  const [cycles, per] = [clock.cycles, clock.per].map((number) => compileConstant(number, variables)());
  const refuse = (fault: string): never => {
    const ratio = Number.isNaN(cycles + per) ? '' : ` is ${cycles}/${per}, but`;
    throw new CompileError(`the clock of '${name.text}'${ratio} ${fault}`, clock.cycles.at);
  };
  if (cycles < 1 || per < 1) refuse(CLOCK_FAULTS.notPositive);
  if (cycles > per) refuse(CLOCK_FAULTS.tooFast);
  if (per > MAXIMUM_CLOCK_PERIOD) refuse(CLOCK_FAULTS.tooLong);
  return cycles / per;
}

/** `ends` are the parts along the link's two paths. */
export function netReadFromOutside(link: Link, ends: Part[][]): Component | undefined {
  if (link.kind !== 'connection') return undefined;
  const [port, net] = ends;
  const leavesDomain = port.at(-1)?.component.kind !== 'outport' && net.some(({ isSlower }) => isSlower);
  return leavesDomain ? net.at(-1)!.component : undefined;
}

/** All that the definitions allow, for a model of which the elaborator can't see every instance. */
export function possibleClocks(definitions: Definitions): Clocks | undefined {
  const members = [...definitions.values()].flatMap((definition) => definition.members);
  if (!members.some((member) => member.kind === 'submodule' && member.clock)) return undefined;
  const names = new Set(
    allLinks(members.filter(isWiring)).flatMap((link) =>
      link.kind === 'connection' && link.net.length > 1 ? link.net.at(-1)!.name.text : [],
    ),
  );
  return {
    readFromOutside: new Set(members.filter((net): net is Net => net.kind === 'net' && names.has(net.name.text))),
  };
}
