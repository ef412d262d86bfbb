// Writes the C++ class of a module or a procedure, from its structure, its code sections and its behavior.
import type { Token } from '../cpp/preprocess/token.js';
import {
  allWiring,
  type Definition,
  isComponent,
  isInstance,
  isSection,
  isSetting,
  isWiring,
  modulesPassedIn,
  type Section,
  type TypeUse,
} from '../sitar/ast.js';
import { isGeneric } from '../sitar/guards.js';
import type { Model } from '../sitar/index.js';
import { mappedPortsOf, namedIn, reachedFrom } from '../sitar/paths.js';
import type { Location } from '../source/source-file.js';
import { inOwnTime, ratioTypeOf } from './clocks.js';
import { cppAt, GLUE, includeLine, STREAM_NAMES, withRole } from './cpp-text.js';
import { INDEX_MEMBERS, indexMembers } from './element-index.js';
import { FinalBlocks } from './final.js';
import { when } from './guards.js';
import { type PassPlan, planPasses } from './passes.js';
import { hasPayloadTypes } from './payloads.js';
import { settingMember } from './settings.js';
import { stateMachine } from './state-machine.js';
import { LoweredBehavior } from './statements.js';
import { inNameOrder, Structure } from './structure.js';
import { forwardDeclaration, templateHead } from './templates.js';
import type { TranslatedClass } from './translation.js';

const LIFETIME_MEMBER = '__lifetime';

export interface ClassTranslation {
  summary: TranslatedClass;
  /** The includes and the class. */
  whole: Token[];
  /** The same without the constructor and the behavior, whose macros other units mustn't see. */
  declarations: Token[];
}

export interface ClassOptions {
  /** Whether the model's own C++ may call `module::run`, so that each class's description must lead to its behavior. */
  isSteppable?: boolean;
  /** Whether an exception may end a turn at any statement, which is then where the next turn starts. */
  isInterruptible?: boolean;
  /** Whether to leave the marks from which the debugger's points and the counters of coverage are made. */
  marksStatements?: boolean;
}

/** By the name of its header, `<Module>.h`: a function that translates the class. An editor calls only a few. */
export function classTranslators(model: Model, options: ClassOptions = {}): Map<string, () => ClassTranslation> {
  const behaviors = [...model.definitions.values()].map((definition) => new LoweredBehavior(definition));
  const planOf = planPasses(behaviors, options.isInterruptible);
  const finals = new FinalBlocks(model.definitions, options.isSteppable === true, model.clocks !== undefined);
  return new Map(
    behaviors.map((lowered) => [
      `${lowered.definition.name.text}.h`,
      () => translateClass(lowered, model, planOf(lowered.definition), finals, options),
    ]),
  );
}

function translateClass(
  lowered: LoweredBehavior,
  model: Model,
  plan: PassPlan,
  finals: FinalBlocks,
  { isSteppable = false, marksStatements = false }: ClassOptions,
): ClassTranslation {
  const { definition, flow, pieces } = lowered;
  const { name, kind, members, behavior } = definition;
  const cpp = cppAt(name.at);
  const structure = new Structure(definition, model);
  const machine = behavior && stateMachine(lowered, behavior.at, plan, marksStatements);
  const hasStep = isSteppable && kind === 'module';

  // A block's missing semicolon is noticed at the next token, so that token is located at the end of the block.
  let declarationsEnd = name.at;
  const declarations = members.flatMap((member) => {
    if (isComponent(member)) return cppAt(declarationsEnd)`public: ${when(member, structure.declaration(member))}`;
    if (member.kind !== 'decl') return [];
    declarationsEnd = member.code.end;
    return when(member, member.code.tokens);
  });
  const initialization = members.flatMap((member) => {
    if (!isWiring(member)) return member.kind === 'init' ? when(member, member.code.tokens) : [];
    const wiring = structure.wiring(member);
    return marksStatements ? cppAt(wiring[0].at)`{ __builtin_sitar_wiring(); ${wiring} }` : wiring;
  });
  const functions = cpp`
    ${structure.description(hasStep ? '&__step, &__step_all' : 'nullptr, nullptr')}
    ${hasStep ? stepFunctions(definition, model) : []}
    ${GLUE} ${name}() : ::sitar::module(&__describe, sizeof(${name})) {
      ${structure.buffers()}
      __init();
      ::sitar::__end_construction();
    }
    ${withRole(members.some((member) => member.kind === 'init') ? 'init' : 'glue')} void __init() { ${STREAM_NAMES} { ${initialization} ${cppAt(endOfLast('init', definition))`} }`}
    ${[...pieces.values()].flatMap(({ tokens }) => tokens)}
    ${machine?.functions ?? []}
    ${finals.functions(definition)}`;
  const indices = indexMembers(definition);
  // Settings precede the other members, wherever they are written, so that any initialiser can use them.
  const settings = members.filter(isSetting);
  const { before, after } = includes(definition, model);
  const isConditional = isGeneric(definition) || allWiring(members).some((item) => item.kind === 'if' && item.isStatic);

  const assemble = (body: Token[]): Token[] => cppAt(definition.at)`
    ${before}
    ${cppAt(endOfLast('include', definition))`namespace sitar {`}
    ${templateHead(definition, model.definitions)} class ${isConditional ? '[[sitar::conditional]]' : ''} ${name} : public ::sitar::module {
    public:
      ${machine?.state ?? []}
      ${indices}
      ${settings.flatMap((setting) => when(setting, settingMember(setting)))}
      ${declarations}
    ${cppAt(declarationsEnd)`public:`}
      ${isSteppable && definition === model.top ? cpp`::sitar::__top_lifetime ${LIFETIME_MEMBER};` : []}
      ${body}
    ${cppAt(definition.end)`}; }`}
    ${after}`;
  const components = members.filter(isComponent).map((part) => ({
    name: part.name.text,
    kind: part.kind,
    at: part.name.at,
    isMapped: mappedPortsOf(definition).has(part.name.text),
    ratioType: ratioTypeOf(part.name.text),
  }));
  return {
    summary: {
      name: name.text,
      kind,
      at: name.at,
      isConditional,
      components,
      settings: settings.map(({ name: { text, at }, type, comment }) => ({ name: text, at, type, comment })),
      behavior: behavior && flow,
      threads: machine?.threads ?? [],
      addedMembers: [...INDEX_MEMBERS, LIFETIME_MEMBER],
    },
    whole: assemble(functions),
    declarations: assemble([]),
  };
}

/** What `run` and `runHierarchical` call. The kernel usually runs the modules in Top, so the second is cold for those. */
function stepFunctions(definition: Definition, model: Model): Token[] {
  const { name, members, behavior } = definition;
  const cpp = cppAt(name.at);
  const self = cpp`static_cast<${name}*>(__self)`;
  const ifTicking = model.clocks ? `${inOwnTime('__self')} if (::__kernel_isTicking())` : '';
  const children = inNameOrder(members.filter(isInstance).filter(({ kind }) => kind === 'submodule'));
  return cpp`
    ${GLUE} static void __step(::sitar::module* __self) { ${behavior ? cpp`${ifTicking} ${self}->__turn();` : []} }
    ${reachedFrom(model.top, model.definitions).has(definition) ? '[[gnu::cold]]' : ''} ${GLUE} static void __step_all(void* __self) {
      __step(${self});
      ${children.flatMap((child) => when(child, cpp`::sitar::__run_each<false>(${self}->${child.name});`))}
    }`;
}

/**
 * The headers of the definitions that it names, and its own `include` blocks. A template needs the definitions that lead
 * back to it only once it is instantiated, so it declares them ahead and includes them after itself.
 */
function includes(definition: Definition, model: Model): { before: Token[]; after: Token[] } {
  const { definitions } = model;
  const { members, parameters, at } = definition;
  const leadsBack = (other: Definition): boolean => reachedFrom(other, definitions).has(definition);
  const late = parameters.length > 0 ? [...new Set(namedIn(definition, definitions))].filter(leadsBack) : [];
  const header = ({ type, isParameter }: TypeUse): Token[] =>
    isParameter || late.some(({ name }) => name.text === type.text) ? [] : includeLine(`${type.text}.h`, type.at);
  const others = late.filter((other) => other !== definition);
  const before = [
    ...includeLine('sitar_module.h', at),
    ...(hasPayloadTypes(model) ? includeLine('__sitar_typed.h', at) : []),
    ...(members.some(isSetting) ? includeLine('__sitar_settings.h', at) : []),
    ...members.flatMap((member) => {
      if (isInstance(member)) return header(member);
      return member.kind === 'include' ? member.code.tokens : [];
    }),
    ...modulesPassedIn(definition).flatMap(header),
    ...others.flatMap((other) => cppAt(at)`namespace sitar { ${forwardDeclaration(other)} }`),
  ];
  return { before, after: others.flatMap(({ name }) => includeLine(`${name.text}.h`, at)) };
}

function endOfLast(kind: Section['kind'], { members, name }: Definition): Location {
  return members.filter(isSection).findLast((section) => section.kind === kind)?.code.end ?? name.at;
}
