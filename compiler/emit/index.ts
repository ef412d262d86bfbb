import { specifier, typeName, type Definition } from './user-code.js';
import type { Routine } from '../ir/ir.js';
import type { LinkedProgram } from '../link/index.js';
import type { Sites } from '../lower/sites.js';
import { studyCalls } from './call-graph.js';
import { Names } from './names.js';
import { printFunction, type Surroundings } from './routine.js';
import type { StaticData } from './static-data.js';

const HEADING = `// Written by sitar. A comment gives the line of the model that the code below it comes from.
import * as flow from './kernel-as/flow';
import * as kernel from './kernel-as/index';`;

export interface Emitted {
  /** The text of `model.ts`. */
  source: string;
  /** The routine behind each of its functions, by that function's name. */
  functions: Map<string, Pick<Routine, 'name' | 'at'>>;
}

export function emit(
  { entries, routines, functionNumbers }: LinkedProgram,
  { addresses }: StaticData,
  sites: Sites,
  definitions: ReadonlyMap<string, Definition>,
): Emitted {
  const names = new Names();
  // Before any local is named, so that none hides them.
  for (const item of [...entries, ...routines, ...addresses.keys()]) names.of(item);
  const around: Surroundings = {
    names,
    calls: studyCalls(routines),
    datum: (datum) => names.of(datum),
    functionNumber: (routine) => `<i32>${functionNumbers.get(routine)} /* ${names.of(routine)} */`,
    siteOf: ({ at }) => (at ? sites.of(at) : 0),
  };
  const constants = [...addresses].map(([datum, address]) => `@inline const ${names.of(datum)}: i32 = ${address | 0};`);
  const functions = routines.map((routine) => {
    const definition = routine.origin && definitions.get(routine.name);
    if (definition) return callOfUserCode(routine, definition, names);
    if (routine.origin) return importOf(routine, names);
    return (entries.includes(routine) ? '@global\n' : '') + printFunction(routine, around);
  });
  return {
    source: `${[HEADING, constants.join('\n'), ...functions].join('\n\n')}\n`,
    functions: new Map(routines.map((routine) => [names.of(routine), routine])),
  };
}

function importOf(routine: Routine, names: Names): string {
  const parameters = routine.parameters.map(({ type }, index) => `argument${index}: ${type}`).join(', ');
  return `@external("model", ${JSON.stringify(routine.name)})\ndeclare function ${names.of(routine)}(${parameters}): ${routine.result ?? 'void'};`;
}

function callOfUserCode(routine: Routine, { path, declared }: Definition, names: Names): string {
  const name = names.of(routine);
  const parameters = routine.parameters.map(({ type }, index) => `_${index}: ${type}`).join(', ');
  const call = `_${name}(${declared.parameters.map((type, index) => `<${typeName(type)}>_${index}`).join(', ')})`;
  return `import { ${routine.name} as _${name} } from ${specifier(path)};
function ${name}(${parameters}): ${routine.result ?? 'void'} {
  ${routine.result ? `return <${routine.result}>` : ''}${call};
}`;
}
