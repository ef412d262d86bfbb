// Checks all that holds whatever the parameters' values: that names are distinct and defined, that instances fit their
// types, and that no module contains itself. The other files here each check one kind of member.
import { getOrCreate } from '../../../common/get-or-create.js';
import { CompileError, attempt, type Note, type Reporter } from '../../source/compile-error.js';
import type { Location } from '../../source/source-file.js';
import * as ast from '../ast.js';
import { SECTION_STARTS } from '../keywords.generated.js';
import { definedTwice, goTogether } from '../guards.js';
import { bindArguments } from './arguments.js';
import { checkConditions, markStaticChoices } from './conditions.js';
import { checkNesting } from './nesting.js';
import { findUnbalancedBracket } from './brackets.js';
import { checkBehavior } from './behavior.js';
import { checkWholeNumbers } from './numbers.js';
import { checkSetting } from './settings.js';
import { checkArrow, checkMapping } from './wiring.js';
import { componentsOf, type Definitions, isSettled, resolvePath } from '../paths.js';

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

/** Returns the definitions by name. */
export function checkDefinitions(all: ast.Definition[], reporter: Reporter): Definitions {
  const checker = new DefinitionChecker(all, reporter);
  const { definitions } = checker;
  for (const definition of all) bindArguments(definition, definitions, reporter);
  for (const definition of all) markStaticChoices(definition, definitions);
  for (const definition of all) checker.checkDefinition(definition);
  checkNesting(definitions, reporter);
  return definitions;
}

class DefinitionChecker {
  readonly definitions = new Map<string, ast.Definition>();

  constructor(
    all: ast.Definition[],
    private readonly reporter: Reporter,
  ) {
    this.checkDistinct(all);
    for (const definition of all) {
      if (!this.definitions.has(definition.name.text)) this.definitions.set(definition.name.text, definition);
    }
  }

  checkDefinition(definition: ast.Definition): void {
    const { name, members, parameters } = definition;
    if (KERNEL_NAMES.has(name.text)) this.fail(`'${name.text}' is a name in Sitar's kernel; choose another`, name.at);
    this.checkDistinct([definition, ...parameters, ...members.filter((member) => 'name' in member)]);
    for (const { name: other } of [...parameters, ...members.filter((member) => 'name' in member)]) {
      const net = componentsOf(definition).get(/^(.+)_buffer$/.exec(other.text)?.[1] ?? '');
      if (net?.kind === 'net')
        this.fail(`'${other.text}' holds the tokens of the net '${net.name.text}'; choose another name`, other.at);
    }
    checkConditions(definition, this.reporter);
    for (const setting of members.filter(ast.isSetting))
      attempt(this.reporter, () => checkSetting(setting, definition));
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

  /** Two names under different `if`s are left to the elaborator. */
  private checkDistinct(items: { name: ast.Name; guards?: ast.Guard[] }[]): void {
    const seen = new Map<string, typeof items>();
    for (const item of items) {
      const { text, at } = item.name;
      const earlier = getOrCreate(seen, text, () => []);
      const first = earlier.find((other) => goTogether(other.guards, item.guards));
      if (first) this.reporter.error(definedTwice(item.name, first.name));
      else earlier.push(item);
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

  /** The elaborator checks the rest, if the link's ends depend on parameters. */
  private checkLink(link: ast.Link, owner: ast.Definition): void {
    const { reporter, definitions } = this;
    const paths = ast.pathsOf(link);
    const ends = paths.map((path, end) =>
      attempt(reporter, () => ({ kind: resolvePath(path, ast.rolesOf(link)[end], owner, definitions)?.at(-1)?.kind })),
    );
    if (!paths.every((path) => isSettled(path, owner, definitions))) return;
    const kinds = ends.map((end) => end?.kind);
    const [port] = kinds;
    if (link.kind === 'mapping' && ends.every(Boolean)) attempt(reporter, () => checkMapping(link, kinds));
    if (link.kind === 'connection' && port) attempt(reporter, () => checkArrow(link, port, reporter));
  }

  private fail(message: string, at: Location, notes?: Note[]): void {
    this.reporter.error(new CompileError(message, at, notes));
  }
}
