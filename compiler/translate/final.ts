// The member functions that run `final` blocks.
import type { Token } from '../cpp/preprocess/token.js';
import { type Definition, type Instance, isInstance, isSection, modulesPassedIn } from '../sitar/ast.js';
import type { Definitions } from '../sitar/paths.js';
import { inOwnTime } from './clocks.js';
import { cppAt, GLUE, PROLOGUE, withRole } from './cpp-text.js';
import { when } from './guards.js';
import { inNameOrder } from './structure.js';

export class FinalBlocks {
  /** The definitions that have a `final` block, either their own or in one of their procedures. */
  private readonly owners = new Set<string>();
  /** The owners, and all the modules that contain one. */
  private readonly holders = new Set<string>();
  /** Whether a module that is passed as an argument is a holder. All such modules then count as holders. */
  private holdsInParameters = false;

  /** With `isDriven`, the model's own C++ may drive the run, and so needs `runFinal`. */
  constructor(
    definitions: Definitions,
    private readonly isDriven: boolean,
    private readonly hasClocks: boolean,
  ) {
    const passed = [...definitions.values()].flatMap(modulesPassedIn).map(({ type }) => type.text);
    // Definitions may lead back to each other, so this goes on until it finds no more.
    for (let found = -1; found < this.owners.size + this.holders.size;) {
      found = this.owners.size + this.holders.size;
      for (const [name, { members }] of definitions) {
        const instances = members.filter(isInstance);
        if (members.some(({ kind }) => kind === 'final') || this.procedures(instances).length > 0)
          this.owners.add(name);
        if (this.owners.has(name) || this.submodules(instances).length > 0) this.holders.add(name);
      }
      this.holdsInParameters = passed.some((name) => this.holders.has(name));
      if (this.holdsInParameters) for (const name of passed) this.holders.add(name);
    }
  }

  /** `__final` runs its own blocks and then its procedures'. `runFinal` goes on to its submodules, in serial order. */
  functions({ name, kind, members }: Definition): Token[] {
    const cpp = cppAt(name.at);
    const instances = members.filter(isInstance);
    const blocks = members.filter(isSection).filter((section) => section.kind === 'final');
    const isOwner = this.owners.has(name.text);
    const own = cpp`
      ${withRole(blocks.length > 0 ? 'final' : 'glue')} void __final_blocks() { ${PROLOGUE} { ${blocks.flatMap((block) => when(block, block.code.tokens))} ${cppAt(blocks.at(-1)?.code.end ?? name.at)`} }`}
      ${GLUE} void __final() {
        ${this.hasClocks ? inOwnTime('this') : ''}
        __final_blocks();
        ${this.procedures(instances).flatMap((procedure) => when(procedure, cpp`${procedure.name}.__final();`))}
      }`;
    const whole = cpp`${GLUE} void runFinal() {
      ${isOwner ? '__final();' : ''}
      ${inNameOrder(this.submodules(instances)).flatMap((child) => when(child, cpp`::sitar::__run_each<true>(${child.name});`))}
    }`;
    const hasWhole = this.isDriven && kind === 'module' && this.holders.has(name.text);
    return [...(isOwner ? own : []), ...(hasWhole ? whole : [])];
  }

  private procedures(instances: Instance[]): Instance[] {
    return instances.filter(({ kind, type }) => kind === 'procedure' && this.owners.has(type.text));
  }

  private submodules(instances: Instance[]): Instance[] {
    return instances.filter(
      ({ kind, type, isParameter }) =>
        kind === 'submodule' && (isParameter ? this.holdsInParameters : this.holders.has(type.text)),
    );
  }
}
