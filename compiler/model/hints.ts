// What Sitar adds to the errors of C++: hints about an undeclared name, and the instance or argument at fault.
import type { Program } from '../cpp/program/program.js';
import { blameArgumentInCpp } from '../sitar/elaborate/links.js';
import { CLOCK_NAMES, INDEX_NAMES } from '../sitar/keywords.generated.js';
import type { Translation } from '../translate/translation.js';

const STANDARD_NAMES = Object.entries({
  string: 'string to_string stoi getline',
  iostream: 'cout cerr cin endl',
  iomanip: 'setw setfill setprecision',
  sstream: 'stringstream ostringstream istringstream',
  fstream: 'ifstream ofstream',
  vector: 'vector',
  deque: 'deque',
  queue: 'queue priority_queue',
  map: 'map multimap',
  unordered_map: 'unordered_map',
  bitset: 'bitset',
  utility: 'make_pair',
  memory: 'unique_ptr shared_ptr make_unique make_shared',
  random: 'mt19937',
});

export function explainBy({ model, classes }: Translation, program: Program): void {
  program.instances = model.instances;
  program.blameArgument = (error, className) => blameArgumentInCpp(error, model.shapes?.get(className));
  program.undeclaredHint = (name, scope) => {
    const owner = scope.nearest((outer) => outer.class !== undefined)?.class;
    const summary = owner?.state === 'complete' ? classes.get(owner.name) : undefined;
    if (!summary?.isConditional || !summary.components.some((part) => part.name === name)) return undeclaredHint(name);
    return " with these parameters; use it only under an 'if' with the condition of its declaration";
  };
}

/** The end of the message about an undeclared name that users often expect to work. */
export function undeclaredHint(name: string): string | undefined {
  if (CLOCK_NAMES.includes(name) || name === 'current_time')
    return '; only a behavior has it, so pass it to a function as an argument';
  if (INDEX_NAMES.includes(name))
    return "; only a module's own blocks and connections have it, so pass it to a function or a macro as an argument";
  if (name === 'wait') return "; a behavior waits between its code blocks, as in '$…$; wait; $…$'";
  if (/^(True|TRUE|False|FALSE)$/.test(name)) return `; write '${name.toLowerCase()}'`;
  const header = STANDARD_NAMES.find(([, names]) => names.split(' ').includes(name))?.[0];
  return header && `; did you mean 'std::${name}', from <${header}>?`;
}
