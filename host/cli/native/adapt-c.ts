// Fits wasm2c's output to a process that holds one instance of one module. It depends on how wasm2c spells things, and
// so package.json fixes wabt's version.
// - The instance's fields become static variables, and no function takes the instance. That frees a register, and the C
//   compiler knows that no store to the model's memory changes a wasm global.
// - runtime/operations.h replaces the loads, the stores and some of the arithmetic.
// - The compiler's branch hints become `LIKELY` and `UNLIKELY`, and dispatch.ts rewrites an interpreter's switch.
// - Each function is named as a C++ compiler would name it, so that perf, gdb and `nm -C` show `Cache::lookup`.
import { BRANCH_MARKER } from '../../../contract/native.js';
import { withComputedDispatch } from './dispatch.js';

export const MODULE_NAME = 'm';

const DEFINITION = /^\w+ w2c_m_f(\d+)\(.*\{\n[^]*?^\}/gm;
/** In characters, which is about 200 instructions. */
const LONG_DEFINITION = 16_000;
const LOOP_LABEL = /^ *var_L\d+:/m;
/** A marker is a hint only at the start of an `if`. */
const MARKER = new RegExp(
  String.raw`(?:if \((\w+)\) \{\n *)?var_j\d+ = (${BRANCH_MARKER.seldom}|${BRANCH_MARKER.mostly})ull;\n *w2c_g\d+ = var_j\d+;`,
  'g',
);

export function adaptHeader(text: string): string {
  const asVariables = (_: string, fields: string): string =>
    `typedef void w2c_m;\n${fields.replace(/^ {2}/gm, 'static ')}`;
  return withoutInstance(text.replace(/typedef struct w2c_m \{\n([^}]*)\} w2c_m;/, asVariables));
}

/** `functions` has the name of each function of the module, by its index. */
export function adaptSource(text: string, functions: string[]): string {
  const symbols = symbolsOf(functions);
  return withBranchHints(withoutInstance(text))
    .replace(DEFINITION, (whole, index: string) =>
      keepsItsName(functions[Number(index)], whole)
        ? `__attribute__((noinline)) ${withComputedDispatch(whole)}`
        : whole,
    )
    .replace(/^static \w+ w2c_m_/m, '#include "operations.h"\n\n$&')
    .replace(/\bw2c_m_f(\d+)\b/g, (_, index: string) => symbols[Number(index)]);
}

/**
 * A C compiler inlines whatever has one caller, and a profile would then show little but the scheduler. A loop or a long
 * body repays the cost of a call. The kernel's functions, whose names are paths, may vanish.
 */
function keepsItsName(name: string, definition: string): boolean {
  return !name.includes('/') && (definition.length > LONG_DEFINITION || LOOP_LABEL.test(definition));
}

function withBranchHints(text: string): string {
  return text.replace(MARKER, (_, condition: string | undefined, marker: string) =>
    condition ? `if (${marker === BRANCH_MARKER.mostly ? 'LIKELY' : 'UNLIKELY'}(${condition})) {` : '',
  );
}

function withoutInstance(text: string): string {
  return text
    .replace(/\((?:w2c_m\*(?: instance)?|w2c_m \*instance|(?:\(struct w2c_m\*\) )?instance)(?:, |(?=\)))/g, '(')
    .replaceAll(', instance);', ', NULL);')
    .replaceAll('instance->', '');
}

/** Mangles names by the Itanium ABI. The types of parameters aren't known, so a tag tells overloads apart. */
function symbolsOf(names: string[]): string[] {
  const counted = (word: string): string => `${word.length}${word}`;
  const uses = new Map<string, number>();
  return names.map((name) => {
    const words = name.split(/::|\//).map((part) => part.replace(/\W+/g, '_').replace(/^(?![A-Za-z_])/, '_'));
    const symbol = words.map(counted).join('');
    const use = (uses.get(symbol) ?? 0) + 1;
    uses.set(symbol, use);
    const tagged = use > 1 ? `${symbol}B${counted(`_${use}`)}` : symbol;
    return words.length > 1 ? `_ZN${tagged}Ev` : `_Z${tagged}v`;
  });
}
