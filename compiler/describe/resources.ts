// Describes and numbers what modules can share outside themselves: globals, and services such as files.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Resource } from '../../contract/description.js';
import type { Analysis } from '../analysis/index.js';
import { isVirtualTable } from '../analysis/memory/targets.js';
import { SERVICES, type Service } from '../analysis/memory/abstract-memory.js';
import { extentOf, hasRole, holdsFile, holdsPointers } from '../analysis/type-facts.js';
import type { Variable } from '../cpp/program/entities.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Numbering } from '../model/numbering.js';

type Naming = Pick<Resource, 'name' | 'wayOut' | 'onHost'>;

const SERVICE_NAMES: Record<Service, Naming> = {
  files: { name: 'files or the wall clock', onHost: true },
  imports: { name: 'functions that the host supplies', onHost: true },
  stop: { name: 'the stop flag', wayOut: "don't call simulation_stopped() in a behavior; send a token instead" },
  exitHandlers: { name: 'the list of what runs at exit', wayOut: 'register handlers, and make statics, in init' },
  exit: { name: 'exit()' },
  counts: { name: "a port's count of tokens" },
  addresses: {
    name: 'memory whose address went through bytes or a number',
    wayOut: 'send the data, or an index, in place of a pointer',
  },
};

export class Resources {
  readonly list: Resource[] = [];
  private readonly numbers = new Map<Variable, number>();

  constructor(
    model: CheckedModel,
    private readonly analysis: Analysis,
    private readonly numbering: Numbering,
  ) {
    for (const variable of model.globals) {
      const isHarmless = isVirtualTable(variable)
        ? !marksFiles(variable)
        : analysis.memory.isConstant(variable) && !holdsPointers(variable.type);
      if (!isHarmless && !variable.marks?.isTrusted && numbering.addressOf(variable) !== undefined)
        this.numberOf(variable);
    }
  }

  numberOf(variable: Variable): number {
    return getOrCreate(this.numbers, variable, () => this.list.push(this.describe(variable)) - 1);
  }

  private describe(variable: Variable): Resource {
    const { memory } = this.analysis;
    const { name, type, marks } = variable;
    const service = SERVICES.find((candidate) => memory.services[candidate] === variable);
    if (service) return { ...SERVICE_NAMES[service], address: 0, size: 0 };
    const address = this.numbering.addressOf(variable);
    const naming = marks?.called ? { name: marks.called, wayOut: marks.wayOut } : { name: `'${name}'` };
    const resource: Resource = { ...naming, address: address ?? 0, size: address === undefined ? 0 : extentOf(type) };
    if (memory.isGuarded(variable) && type.isConst && !memory.statics.orderIndependent.has(variable))
      resource.wayOut = 'make it a global, or build it from constants';
    if (memory.isGuarded(variable)) resource.hasGuard = true;
    if (memory.isConstant(variable)) resource.isConstant = true;
    if (marksFiles(variable)) resource.marksFiles = true;
    if (holdsPointers(type)) resource.holdsPointers = true;
    if (holdsFile(type)) resource.holdsFile = true;
    return resource;
  }
}

function marksFiles({ virtualTableOf }: Variable): boolean {
  return virtualTableOf !== undefined && hasRole(virtualTableOf.type, 'file');
}
