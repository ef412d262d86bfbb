// Random C++ programs whose output g++ and we must agree on. They rely on no undefined behaviour, apart from reading
// a union through another member, which g++ defines.
import { Random } from '../random.mjs';
import { observe } from './assignments.mjs';
import { classDefinition, namedFunction } from './functions.mjs';
import { Scope } from './scope.mjs';
import { statements } from './statements.mjs';
import * as types from './types.mjs';
import { containerVariable, objectVariable, pointerVariable } from './variables.mjs';

/** The chance that a program has each feature. */
export const FEATURES = {
  int128: 0.25,
  floats: 0.35,
  builtins: 0.3,
  structs: 0.6,
  'bit-fields': 0.4,
  unions: 0.3,
  arrays: 0.6,
  pointers: 0.7,
  bytes: 0.3,
  heap: 0.3,
  statics: 0.3,
  switch: 0.5,
  goto: 0.35,
  'jumps-into-loops': 0.15,
  recursion: 0.3,
  lambdas: 0.35,
  'std-function': 0.3,
  classes: 0.35,
  containers: 0.25,
};

const helpers = (name) => `inline unsigned long digest = 0;
inline void mix(unsigned long value) { digest = (digest ^ value) * 1099511628211ul + (digest >> 29); }
inline void show(int at, unsigned long value) { std::printf("${name} %d %lx %lx\\n", at, value, digest); }
inline unsigned long fold(unsigned __int128 value) { return (unsigned long)(value >> 64) * 3 + (unsigned long)value; }
inline unsigned long bitsOf(double value) { unsigned long bits = 1; if (value == value) std::memcpy(&bits, &value, 8); return bits; }
template <class T> struct Owner { T* object; explicit Owner(T* made) : object(made) {} ~Owner() { delete object; } };
template <class T> struct Redirect { T*& pointer; T* old; Redirect(T*& p, T* to) : pointer(p), old(p) { p = to; } ~Redirect() { pointer = old; } };`;

function scalarsOf(random, features) {
  return [
    random.pick([types.INT, types.UNSIGNED]),
    ...random.several(1, 4, () => random.pick(types.INTEGERS)),
    ...(features.has('int128') ? [types.INT128, types.UNSIGNED_INT128] : []),
    ...(features.has('floats') ? [types.FLOAT, types.DOUBLE] : []),
  ];
}

function recordDefinition(scope, kind, fieldTypes) {
  const name = scope.name('S');
  const fields = fieldTypes.map((type) => ({ name: scope.name('d'), type }));
  scope.program.records.push({ kind, name: `${scope.program.name}::${name}`, fields });
  const lines = fields.map(
    ({ name: field, type }) => `${types.declaration(type, field)}${type.declared ? ` : ${type.bits}` : ''};`,
  );
  return `${kind} ${name} { ${lines.join(' ')} };`;
}

function structDefinition(scope) {
  const { random } = scope;
  const narrowed = (type) => types.bitField(type, random.between(1, type.bits));
  const fieldType = () =>
    random.choose([
      [5, () => scope.scalarType()],
      [1, () => random.pick(scope.program.records)],
      [scope.weigh('arrays', 2), () => types.arrayOf(scope.scalarType(), random.between(2, 3))],
      [scope.weigh('bit-fields', 8), () => narrowed(random.pick(types.INTEGERS))],
    ]);
  return recordDefinition(scope, 'struct', random.several(1, 4, fieldType));
}

function unionDefinition(scope) {
  const { arrayOf, BYTE, INT, LONG, SHORT, UNSIGNED, UNSIGNED_LONG } = types;
  const views = scope.random.shuffled([arrayOf(UNSIGNED, 2), arrayOf(SHORT, 4), arrayOf(BYTE, 3), INT, LONG]);
  return recordDefinition(scope, 'union', [UNSIGNED_LONG, ...views.slice(0, 2)]);
}

/** Variables that last for the whole run, with constant initialisers. */
function lastingVariables(scope, prefix, pointerFlags) {
  const { random } = scope;
  const some = (feature, most, make) => (scope.has(feature) ? random.several(0, most, make) : []);
  return [
    ...random.several(2, 5, () => objectVariable(scope, scope.name(prefix), -1)),
    ...some('pointers', 2, () => pointerVariable(scope, scope.name(prefix), pointerFlags)),
    ...some('containers', 1, () => containerVariable(scope, scope.name(prefix))),
  ].filter(Boolean);
}

/**
 * A program is a namespace (`header`), and an object with `members` whose `steps` are run in turn, several times over,
 * and then its `ending`. So it can be written as a module as well as with a `main`. Its lines start with its `name`.
 */
export function generateProgram(seed, { without = [], size = 5 } = {}) {
  const random = new Random(seed);
  const features = random.features(FEATURES, without);
  const name = `p${seed}`;
  const headers = new Set(['cstdio', 'cstring']);
  const scalars = scalarsOf(random, features);
  const program = { name, random, features, headers, scalars, records: [], classes: [], names: 0 };
  const file = (program.fileScope = new Scope(program));
  const inline = (text) => `inline ${text}`;
  const definitions = [
    ...(features.has('unions') ? [unionDefinition(file)] : []),
    ...(features.has('structs') ? random.several(1, 3, () => structDefinition(file)) : []),
    ...lastingVariables(file, 'g', { isFleeting: true, outlivedBy: undefined }).map(inline),
    ...random.several(0, size >> 1, () => inline(namedFunction(file))),
    ...(features.has('classes') ? random.several(1, Math.min(size, 4), () => classDefinition(file)) : []),
    ...random.several(0, size >> 1, () => inline(namedFunction(file))),
  ];

  const object = new Scope(program);
  const using = `using namespace ${name};\n`;
  const data = lastingVariables(object, 'u', {});
  object.variables.unshift(...file.variables);
  object.functions.push(...file.functions);
  const methods = random.several(0, size >> 1, () => namedFunction(object, using));
  const step = () => using + statements(object.body({ limit: 400, depth: size > 2 ? 2 : 1 }), 2, size + 1);
  const steps = random.several(1, Math.min(size, 3), () => ({ code: step(), waits: random.chance(0.6) }));
  const observed = object.variables.filter((variable) => variable.isObserved);
  const ending = using + observed.map((variable) => `${observe(variable)} show(${file.name('')}, 0);`).join('\n');

  const includes = [...headers].map((header) => `#include <${header}>\n`).join('');
  const header = `#pragma once\n${includes}namespace ${name} {\n${helpers(name)}\n${definitions.join('\n')}\n}\n`;
  return { seed, name, features, header, members: [...data, ...methods].join('\n'), steps, ending };
}
