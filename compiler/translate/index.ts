// Translates a Sitar model to C++ tokens. Each module or procedure becomes a class (class.ts), whose components and
// connections come from structure.ts. Its behavior goes through two steps: statements.ts lowers each statement to a
// flow (flow.ts), and state-machine.ts writes the flow as functions that can block and resume. The later stages see
// only the C++ and the flow.
import type { Token } from '../cpp/preprocess/token.js';
import type { CompileOptions } from '../options.js';
import { blocksOf, type Definition, isInstance, modulesPassedIn } from '../sitar/ast.js';
import { possibleClocks } from '../sitar/elaborate/clock.js';
import { mentionsLatency } from '../sitar/elaborate/latency.js';
import type { ImportSearch } from '../sitar/parse/imports.js';
import { type Model, readModel } from '../sitar/index.js';
import type { Reporter } from '../source/compile-error.js';
import type { SourceFile } from '../source/source-file.js';
import { type ClassOptions, classTranslators } from './class.js';
import { cppAt, GLUE, includeLine } from './cpp-text.js';
import type { Translation } from './translation.js';

export interface TranslateOptions extends ClassOptions, Pick<CompileOptions, 'parameters' | 'top'> {
  search?: ImportSearch;
}

/** Parses, checks and translates a model's Sitar files. Undefined once an error has been reported. */
export function translateModel(
  files: readonly SourceFile[],
  reporter: Reporter,
  options: TranslateOptions = {},
): Translation | undefined {
  const model = readModel(files, reporter, options, options.search);
  if (!model) return undefined;
  const isSteppable = options.isSteppable || [...model.definitions.values()].some(callsRun);
  // C++ that runs modules may make them too, with parameters that the elaborator hasn't seen.
  model.hasLatency ||= isSteppable && mentionsLatency(model.definitions);
  if (isSteppable) model.clocks = possibleClocks(model.definitions);
  model.hasLatency ||= Boolean(model.clocks?.readFromOutside.size);
  const translators = classTranslators(model, { ...options, isSteppable });
  const classes = new Map([...translators].map(([header, translate]) => [header, translate()]));
  const units = unitOrder(model).map((definition) => {
    const { text: name, at } = definition.name;
    return {
      name,
      tokens: [...includeLine(`${name}.h`, at), ...(definition === model.top ? entryPoint(definition) : [])],
    };
  });
  const unitIndices = new Map(units.map(({ name }, index) => [name, index]));
  return {
    classes: new Map([...classes.values()].map(({ summary }) => [summary.name, summary])),
    model,
    units,
    header(fileName, unit) {
      const translated = classes.get(fileName);
      if (!translated) return undefined;
      const isAlreadyDefined = (unitIndices.get(translated.summary.name) ?? Infinity) < (unitIndices.get(unit) ?? -1);
      return isAlreadyDefined ? translated.declarations : translated.whole;
    },
  };
}

/** Top and the definitions without parameters, each after those that it contains or includes by name. */
function unitOrder({ definitions, top }: Model): Definition[] {
  const seen = new Set<Definition>();
  const order: Definition[] = [];
  const visit = (definition: Definition | undefined): void => {
    if (!definition || seen.has(definition)) return;
    seen.add(definition);
    for (const member of definition.members) {
      if (isInstance(member)) visit(definitions.get(member.type.text));
      if (member.kind !== 'include') continue;
      for (const { text } of member.code.tokens) visit(definitions.get(/^"(\w+)\.h"$/.exec(text)?.[1] ?? ''));
    }
    for (const { type } of modulesPassedIn(definition)) visit(definitions.get(type.text));
    if (definition === top || definition.parameters.length === 0) order.push(definition);
  };
  for (const definition of definitions.values()) visit(definition);
  return order;
}

function entryPoint({ name, parameters, end }: Definition): Token[] {
  const top = `::sitar::${name.text}${parameters.length > 0 ? '<>' : ''}`;
  return cppAt(end)`namespace sitar {
    ${GLUE} __describer __top_describer() { return &${top}::__describe; }
  }
  extern "C" ${GLUE} void* __sitar_construct() {
    ::sitar::__begin_top();
    return ::sitar::__end_top(new ${top});
  }`;
}

/** Taking a behavior's address keeps it from being inlined, so that is done only for a model that may need it. */
function callsRun(definition: Definition): boolean {
  return blocksOf(definition).some(({ tokens }) =>
    tokens.some(({ text }, index) => /^run(Hierarchical|Final)?$/.test(text) && tokens[index + 1]?.text === '('),
  );
}
