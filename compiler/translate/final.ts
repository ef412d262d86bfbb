// The member functions that run `final` blocks.
import type { Token } from '../cpp/preprocess/token.js';
import { type Definition, type Instance, isInstance, isSection } from '../sitar/ast.js';
import type { Definitions } from '../sitar/paths.js';
import { cppAt, GLUE, PROLOGUE, withRole } from './cpp-text.js';
import { inNameOrder } from './structure.js';

export class FinalBlocks {
  /** The definitions that have a `final` block, either their own or in one of their procedures. */
  private readonly owners = new Set<string>();
  /** The owners, and all the modules that contain one. */
  private readonly holders = new Set<string>();

  /** With `isDriven`, the model's own C++ may drive the run, and so needs `runFinal`. */
  constructor(
    definitions: Definitions,
    private readonly isDriven: boolean,
  ) {
    for (const [name, { members }] of definitions) {
      const instances = members.filter(isInstance);
      if (members.some(({ kind }) => kind === 'final') || this.procedures(instances).length > 0) this.owners.add(name);
      if (this.owners.has(name) || this.submodules(instances).length > 0) this.holders.add(name);
    }
  }

  /** `__final` runs its own blocks and then its procedures'. `runFinal` goes on to its submodules, in serial order. */
  functions({ name, kind, members }: Definition): Token[] {
    const cpp = cppAt(name.at);
    const instances = members.filter(isInstance);
    const blocks = members.filter(isSection).flatMap((section) => (section.kind === 'final' ? [section.code] : []));
    const isOwner = this.owners.has(name.text);
    const own = cpp`
      ${withRole(blocks.length > 0 ? 'final' : 'glue')} void __final_blocks() { ${PROLOGUE} { ${blocks.flatMap(({ tokens }) => tokens)} ${cppAt(blocks.at(-1)?.end ?? name.at)`} }`}
      ${GLUE} void __final() {
        __final_blocks();
        ${this.procedures(instances).flatMap((procedure) => cpp`${procedure.name}.__final();`)}
      }`;
    const whole = cpp`${GLUE} void runFinal() {
      ${isOwner ? '__final();' : ''}
      ${inNameOrder(this.submodules(instances)).flatMap((child) => cpp`::sitar::__run_each<true>(${child.name});`)}
    }`;
    const hasWhole = this.isDriven && kind === 'module' && this.holders.has(name.text);
    return [...(isOwner ? own : []), ...(hasWhole ? whole : [])];
  }

  private procedures(instances: Instance[]): Instance[] {
    return instances.filter(({ kind, type }) => kind === 'procedure' && this.owners.has(type.text));
  }

  private submodules(instances: Instance[]): Instance[] {
    return instances.filter(({ kind, type }) => kind === 'submodule' && this.holders.has(type.text));
  }
}
