// Prints the linked program as AssemblyScript. sections.ts shares the routines among the files that files.ts lists, and
// routine.ts, control.ts and values.ts print a function, its statements and their values. With the option `annotate`
// the text also has the comments of comments.ts, and is otherwise the same.
import type { Routine } from '../ir/ir.js';
import type { LinkedProgram } from '../link/index.js';
import type { Unit } from '../lower/unit.js';
import { studyCalls } from './call-graph.js';
import { inlineComment, lineComment, textOf } from './comments.js';
import { FILES, KERNEL_IMPORTS, type CodeFile } from './files.js';
import { Names } from './names.js';
import { Origins } from './origins.js';
import { printFunction } from './routine.js';
import { findInlined, sectionsOf, titleOf } from './sections.js';
import type { StaticData } from './static-data.js';
import { specifier, typeName, type Definition } from './user-code.js';

export interface Emitted {
  /** The generated files, by path. */
  sources: Record<string, string>;
  /** The routine behind each generated function, by the name that `asc` gives it: `file/function`. */
  functions: Map<string, Routine>;
  origins: Origins;
}

const RULE = `// ${'='.repeat(100)}`;

export function emit(
  unit: Unit,
  linked: LinkedProgram,
  { addresses }: StaticData,
  definitions: ReadonlyMap<string, Definition>,
): Emitted {
  const { entries, routines, functionNumbers } = linked;
  const annotates = unit.options.annotate === true;
  const comment = (text: () => string | undefined): string => {
    const found = annotates && text();
    return found ? inlineComment(found) : '';
  };
  const [names, staticNames] = [new Names(), new Names()];
  // Functions are named before any local is, so that no local hides one.
  for (const routine of [...entries, ...routines]) names.of(routine);
  const constants = [...addresses].map(
    ([datum, address]) =>
      `@inline export const ${staticNames.of(datum)}: i32 = ${address | 0}${comment(() => textOf(datum))};`,
  );
  const inlined = findInlined(annotates ? routines : []);
  const sections = sectionsOf(unit, [...routines, ...inlined.keys()], entries);
  const files = new Map(sections.flatMap(({ file, routines }) => routines.map((routine) => [routine, file] as const)));
  const calls = studyCalls(routines);
  const origins = new Origins(unit);

  const print = (routine: Routine, file: CodeFile): string => {
    // Whatever the entry file exports would be exported by the wasm too, so its functions are global instead.
    const keyword = file === 'startup' ? '@global function' : 'export function';
    if (routine.origin) return foreignFunction(routine, names.of(routine), definitions.get(routine.name));
    const locals = new Names(names);
    const text = printFunction(routine, {
      local: (local) => locals.of(local),
      number: String,
      calls,
      origins,
      annotates,
      comment,
      callee: (callee) => {
        const home = files.get(callee);
        return home === file || home === 'startup' ? names.of(callee) : `${home}.${names.of(callee)}`;
      },
      datum: (datum) => `statics.${staticNames.of(datum)}${comment(() => textOf(datum))}`,
      functionNumber: (target) => `<i32>${functionNumbers.get(target)}${comment(() => `&${names.of(target)}`)}`,
      site: () => (routine.at ? unit.sites.of(routine.at) : 0),
    });
    return `${routine.isInline ? '@inline\n' : ''}${keyword} ${names.of(routine)}${text}`;
  };
  // Printing numbers some sites, so it goes in the linker's order, whatever the order of the sections.
  const texts = new Map(routines.map((routine) => [routine, print(routine, files.get(routine) as CodeFile)]));

  const parts = {
    model: [opening('model')],
    library: [opening('library')],
    statics: [FILES.statics, constants.join('\n')],
    startup: [opening('startup')],
  };
  for (const { file, heading, routines } of sections) {
    if (annotates && heading) parts[file].push([RULE, lineComment(heading), RULE].join('\n'));
    for (const routine of routines) {
      const title = annotates && titleOf(unit, routine);
      const holders = [...(inlined.get(routine) ?? [])].map((holder) => names.of(holder));
      if (holders.length > 0) parts[file].push(lineComment(`${title} is inlined in ${holders.join(', ')}.`));
      else parts[file].push((title ? `${lineComment(title)}\n` : '') + texts.get(routine));
    }
  }
  return {
    sources: Object.fromEntries(Object.entries(parts).map(([file, list]) => [`${file}.ts`, `${list.join('\n\n')}\n`])),
    functions: new Map(routines.map((routine) => [`${files.get(routine)}/${names.of(routine)}`, routine])),
    origins,
  };
}

function opening(file: CodeFile): string {
  const others = ['model', 'library', 'statics'].filter((other) => other !== file);
  return [FILES[file], ...KERNEL_IMPORTS, ...others.map((other) => `import * as ${other} from './${other}';`)].join(
    '\n',
  );
}

/** A function that the C++ only declares. The user's AssemblyScript defines it, or else the host supplies it. */
function foreignFunction(routine: Routine, name: string, definition: Definition | undefined): string {
  const parameters = routine.parameters.map(({ type }, index) => `_${index}: ${type}`).join(', ');
  const signature = `function ${name}(${parameters}): ${routine.result ?? 'void'}`;
  if (!definition) return `@external("model", ${JSON.stringify(routine.name)})\nexport declare ${signature};`;
  const list = definition.declared.parameters.map((type, index) => `<${typeName(type)}>_${index}`).join(', ');
  return `import { ${routine.name} as _${name} } from ${specifier(definition.path)};
export ${signature} {
  ${routine.result ? `return <${routine.result}>` : ''}_${name}(${list});
}`;
}
