// Checks all that holds whatever the parameters' values: that names are distinct and defined, that instances fit their
// types, and that no module contains itself. The other files here each check one kind of member.
import { CompileError, attempt, type Note, type Reporter } from '../../source/compile-error.js';
import { didYouMean } from '../../../common/nearest-name.js';
import type { Location } from '../../source/source-file.js';
import * as ast from '../ast.js';
import { SECTION_STARTS } from '../keywords.generated.js';
import { findUnbalancedBracket } from './brackets.js';
import { checkBehavior } from './behavior.js';
import { checkWholeNumbers } from './numbers.js';
import { refuseUnsupported } from './unsupported.js';
import { checkArrow, checkMapping } from './wiring.js';
import { componentsOf, type Definitions, resolvePath } from '../paths.js';

const CPP_KEYWORDS = new Set(
  `alignas alignof and_eq asm auto bitand bitor break case catch char16_t char32_t class compl const const_cast
   constexpr continue decltype default delete double dynamic_cast enum explicit export extern float friend goto inline
   long mutable namespace new noexcept not_eq nullptr operator or_eq private protected public register
   reinterpret_cast return short signed sizeof static static_assert static_cast struct switch template this
   thread_local throw try typedef typeid typename union unsigned using virtual void volatile wchar_t
   xor xor_eq`.split(/\s+/),
);
const KERNEL_NAMES = new Set(
  `time token base_token base_net base_inport base_outport object logger pack unpack toString
   stop_simulation restart_simulation simulation_stopped`.split(/\s+/),
);
const MAX_NESTING = 200;

/** Returns the definitions by name, each after those it uses. */
export function checkDefinitions(all: ast.Definition[], start: Location, reporter: Reporter): Definitions {
  const checker = new DefinitionChecker(all, reporter);
  checker.checkTop(start);
  for (const definition of all) checker.checkDefinition(definition);
  return checker.childrenFirst();
}

class DefinitionChecker {
  private readonly definitions = new Map<string, ast.Definition>();

  constructor(
    all: ast.Definition[],
    private readonly reporter: Reporter,
  ) {
    this.checkDistinct(all.map(({ name }) => name));
    for (const definition of all) {
      if (!this.definitions.has(definition.name.text)) this.definitions.set(definition.name.text, definition);
    }
  }

  checkTop(start: Location): void {
    const top = this.definitions.get('Top');
    if (top?.kind === 'procedure') this.fail("'Top' must be a module, not a procedure", top.name.at);
    if (top) return;
    const modules = [...this.definitions.values()].filter(({ kind }) => kind === 'module');
    const used = new Set(modules.flatMap(({ members }) => members.filter(ast.isInstance).map(({ type }) => type.text)));
    const root = modules.findLast(({ name }) => !used.has(name.text))?.name;
    const hint = root ? `; rename '${root.text}', or make it a submodule of a module 'Top'` : '';
    this.fail(`the model has no module named 'Top', which is where it starts${hint}`, root?.at ?? start);
  }

  checkDefinition(definition: ast.Definition): void {
    const { name, members, parameters } = definition;
    refuseUnsupported(definition, this.reporter);
    if (KERNEL_NAMES.has(name.text)) this.fail(`'${name.text}' is a name in Sitar's kernel; choose another`, name.at);
    this.checkDistinct([name, ...[...parameters, ...members.filter(ast.isComponent)].map((member) => member.name)]);
    for (const { name: other } of [...parameters, ...members.filter(ast.isComponent)]) {
      const net = componentsOf(definition).get(/^(.+)_buffer$/.exec(other.text)?.[1] ?? '');
      if (net?.kind === 'net')
        this.fail(`'${other.text}' holds the tokens of the net '${net.name.text}'; choose another name`, other.at);
    }
    for (const instance of members.filter(ast.isInstance)) this.checkInstance(instance);
    for (const link of ast.allLinks(members)) this.checkLink(link, definition);
    checkWholeNumbers(definition, this.definitions, this.reporter);
    checkBehavior(definition, this.definitions, this.reporter);

    const statements = ast.allStatements(definition.behavior?.body);
    const operands = statements.map(ast.codeOperands);
    for (const code of operands.flat()) this.checkOperand(code);
    const sections = members.filter(ast.isSection);
    const pastedTogether = [
      ...SECTION_STARTS.map((kind) => sections.flatMap((item) => (item.kind === kind ? item.code : []))),
      ...statements.map((statement) => ast.partsOf(statement).blocks ?? []),
      ...operands,
    ];
    for (const blocks of pastedTogether) {
      const mistake = findUnbalancedBracket(blocks);
      if (mistake) this.reporter.error(mistake);
    }
  }

  childrenFirst(): Definitions {
    const ordered = new Map<string, ast.Definition>();
    const heights = new Map<string, number>();
    const visit = (definition: ast.Definition, outer: string[]): void => {
      if (ordered.has(definition.name.text)) return;
      const chain = [...outer, definition.name.text];
      let height = 1;
      for (const { type } of definition.members.filter(ast.isInstance)) {
        const child = this.definitions.get(type.text);
        if (chain.includes(type.text)) {
          const cycle = [...chain.slice(chain.indexOf(type.text)), type.text].join(' > ');
          this.fail(`'${type.text}' contains itself (${cycle})`, type.at);
        } else if (chain.length + (heights.get(type.text) ?? 1) > MAX_NESTING) {
          this.fail(`modules are nested more than ${MAX_NESTING} deep`, type.at);
        } else if (child) {
          visit(child, chain);
          height = Math.max(height, 1 + (heights.get(type.text) ?? 0));
        }
      }
      heights.set(definition.name.text, height);
      ordered.set(definition.name.text, definition);
    };
    for (const definition of this.definitions.values()) visit(definition, []);
    return ordered;
  }

  private checkDistinct(names: ast.Name[]): void {
    const seen = new Map<string, Location>();
    for (const { text, at } of names) {
      const first = seen.get(text);
      if (first) this.fail(`'${text}' is defined twice`, at, [{ message: 'its first definition is here', at: first }]);
      else seen.set(text, at);
      if (CPP_KEYWORDS.has(text)) this.fail(`'${text}' is a C++ keyword; choose another name`, at);
      if (text.startsWith('__')) this.fail("names that start with '__' are reserved", at);
    }
  }

  private checkOperand(code: ast.Code): void {
    const last = code.tokens.at(-1);
    if (!last) this.fail('this code block is empty, but a value is needed here', code.at);
    else if (last.text === ';')
      this.fail("a code block in an expression is a value, and doesn't end with ';'", last.at);
  }

  private checkInstance({ kind, type, args }: ast.Instance): void {
    const wanted = kind === 'submodule' ? 'module' : 'procedure';
    const definition = this.definitions.get(type.text);
    if (!definition) {
      const hint =
        didYouMean(type.text, this.definitions.keys()) ||
        '; if another file defines it, name that file too, or import it';
      return this.fail(`unknown ${wanted} '${type.text}'${hint}`, type.at);
    }
    const notes = [{ message: `'${type.text}' is defined here`, at: definition.name.at }];
    if (definition.kind !== wanted) {
      const keyword = definition.kind === 'module' ? 'submodule' : 'procedure';
      this.fail(`'${type.text}' is a ${definition.kind}; declare it with '${keyword}'`, type.at, notes);
    }
    const count = definition.parameters.length;
    if (args.length > count) {
      const has = `${count || 'no'} parameter${count === 1 ? '' : 's'}`;
      this.fail(`'${type.text}' has ${has}, but is given ${args.length}`, args[count].at, notes);
    }
    const text = args.find((argument) => argument.kind === 'literal' && argument.text.startsWith('"'));
    if (text) this.fail("a parameter is an int, a bool, a char or a double, and can't take a string", text.at);
  }

  private checkLink(link: ast.Link, owner: ast.Definition): void {
    const { reporter, definitions } = this;
    if (link.kind === 'mapping') return attempt(reporter, () => checkMapping(link, owner, definitions));
    const kind = attempt(reporter, () => resolvePath(link.port, 'port', owner, definitions))?.at(-1)?.kind;
    attempt(reporter, () => resolvePath(link.net, 'net', owner, definitions));
    if (kind) attempt(reporter, () => checkArrow(link, kind, reporter));
  }

  private fail(message: string, at: Location, notes?: Note[]): void {
    this.reporter.error(new CompileError(message, at, notes));
  }
}
