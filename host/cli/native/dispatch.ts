// Turns the `switch` of an interpreter's loop into a computed `goto`, as a C programmer would. GCC then takes the target
// from a table of addresses, with no branch before it, and may copy the jump into the cases.

/** This is how wasm2c spells `br_table`. The default comes last. */
const SWITCH = /switch \((\w+)\) \{\n((?: *(?:case \d+|default): goto \w+;\n)+) *\}/g;
const LOOP_LABEL = /^ *(var_L\d+):/gm;
/** A smaller switch gains more from the C compiler's view of its cases. */
const MANY_TARGETS = 24;

/** `definition` is that of one function. GCC merges all its computed jumps, so only its largest switch gets one. */
export function withComputedDispatch(definition: string): string {
  const [largest] = [...definition.matchAll(SWITCH)].sort((a, b) => b[0].length - a[0].length);
  if (!largest) return definition;
  const [whole, tested, cases] = largest;
  const targets = [...cases.matchAll(/goto (\w+)/g)].map(([, label]) => label);
  if (new Set(targets).size < MANY_TARGETS) return definition;
  const [before, after] = [definition.slice(0, largest.index), definition.slice(largest.index + whole.length)];
  const isInLoop = [...before.matchAll(LOOP_LABEL)].some(([, label]) => after.includes(`goto ${label};`));
  if (!isInLoop) return definition;
  const table = `static const void* const targets[] = {${targets.map((label) => `&&${label}`).join(', ')}};`;
  const last = targets.length - 1;
  return `${before}{ ${table} goto *targets[${tested} < ${last} ? ${tested} : ${last}]; }${after}`;
}
