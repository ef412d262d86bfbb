// Functions, lambdas and classes. A callee is `{ code, parameters, result, cost, isPure }`.
import { callStatement, writable } from './assignments.mjs';
import { condition, integer, spellPlace, value } from './expressions.mjs';
import { statements } from './statements.mjs';
import { INT, isInteger, isScalar } from './types.mjs';
import { addPointer, addVariable } from './variables.mjs';

const METHOD_COST = 30;

function signature(scope) {
  const { random } = scope;
  const passings = scope.has('pointers') ? ['', '', '&', '*'] : [''];
  const parameters = random.several(0, 3, () => ({ type: scope.objectType(), passing: random.pick(passings) }));
  return { parameters, result: random.chance(0.8) ? scope.objectType() : null };
}

/** Adds the parameters to a body's scope, and returns their declarations. */
function declareParameters(body, parameters) {
  const names = parameters.map(() => body.name('a'));
  parameters.forEach(({ type, passing }, index) => {
    const flags = { isConstant: body.isPure && passing !== '' };
    (passing === '*' ? addPointer : addVariable)(body, names[index], type, flags);
  });
  return parameters.map(({ type, passing }, index) => `${type.name}${passing} ${names[index]}`);
}

function bodyText(body, length) {
  const lines = statements(body, length > 1 ? 1 : 0, length);
  return `${lines}${body.result ? `\nreturn ${value(body, body.result, 2)};` : ''}`;
}

const resultName = (result) => result?.name ?? 'void';

/** Defines a function and adds it to the scope. `opening` starts its body. */
export function namedFunction(scope, opening = '') {
  const { random } = scope;
  const [code, isPure] = [scope.name('f'), random.chance(0.3)];
  const { parameters, result } = { ...signature(scope), ...(isPure && { result: scope.scalarType() }) };
  const body = scope.body({ result, isPure, limit: 120, depth: random.between(0, 2) });
  const declared = declareParameters(body, parameters);
  const callee = { code, parameters, result, isPure };
  let recursion = '';
  if (scope.has('recursion') && random.chance(0.3)) {
    const again = { ...callee, leading: ['level - 1'], cost: 0 };
    recursion = `if (level > 0) { ${callStatement(body, again) ?? ''} }\n`;
    declared.unshift('int level');
    callee.leading = ['2'];
  }
  const text = `${opening}${recursion}${bodyText(body, random.pick([1, 2, 5]))}`;
  scope.functions.push({ ...callee, cost: (body.cost.spent + 1) * (recursion ? 3 : 1) });
  return `${resultName(result)} ${code}(${declared.join(', ')}) {\n${text}\n}`;
}

/** Declares a lambda that captures all by reference, or a few scalars by value, and calls it. */
export function lambda(scope) {
  const { random, program } = scope;
  const [code, { parameters, result }] = [scope.name('l'), signature(scope)];
  let [capture, seen] = ['[&]', scope];
  if (!scope.isPure && random.chance(0.4)) {
    seen = program.fileScope.inner();
    const copies = random.several(0, 2, () => ({ name: scope.name('c'), type: scope.scalarType() }));
    capture = `[${copies.map(({ name, type }) => `${name} = (${type.name})${value(scope, type, 1)}`).join(', ')}]`;
    for (const { name, type } of copies) addVariable(seen, name, type);
  }
  const body = seen.body({ result, limit: 30, depth: scope.depth - 1 });
  const declared = declareParameters(body, parameters).join(', ');
  const closure = `${capture}(${declared}) mutable -> ${resultName(result)} {\n${bodyText(body, 3)}\n}`;
  const isErased = scope.has('std-function') && random.chance(0.5);
  if (isErased) program.headers.add('functional');
  const type = isErased ? `std::function<${resultName(result)}(${declared})>` : 'auto';
  const callee = { code, parameters, result, cost: body.cost.spent + 1, isPure: false };
  scope.functions.push(callee);
  return `${type} ${code} = ${closure};\n${callStatement(scope, callee) ?? ''}`;
}

/** Defines a class whose special members print. It may derive from one or two earlier classes that have no base. */
export function classDefinition(scope) {
  const { random, program } = scope;
  const name = scope.name('C');
  const roots = random.shuffled(program.classes.filter((type) => type.bases.length === 0));
  const bases = roots.slice(0, program.classes.length > 1 || random.chance(0.5) ? random.between(1, 2) : 0);
  const tag = { name: scope.name('tag'), type: INT };
  const own = [tag, ...random.several(1, 2, () => ({ name: scope.name('d'), type: scope.scalarType() }))];
  const inherited = bases.flatMap((base) => base.methods);
  const added = random.several(1, 2, () => ({ code: scope.name('m'), ...signature(scope), cost: METHOD_COST }));
  const fields = [...bases.flatMap((base) => base.fields), ...own];

  const method = ({ code, parameters, result }, prefix, suffix) => {
    const body = scope.body({ result, limit: METHOD_COST, depth: 1 });
    for (const field of fields) addVariable(body, field.name, field.type);
    const declared = declareParameters(body, parameters).join(', ');
    return `${prefix}${resultName(result)} ${code}(${declared})${suffix} {\n${bodyText(body, 3)}\n}`;
  };
  const report = () => `show(${scope.name('')}, ${tag.name});`;
  const initialisers = (ofBase, ofField) =>
    [...bases.map((base) => `${base.name}(${ofBase})`), ...own.map((field) => `${field.name}(${ofField(field)})`)].join(
      ', ',
    );
  const isVirtual = added.map(() => random.chance(0.7));
  const members = [
    ...own.map((field) => `${field.type.name} ${field.name};`),
    `${name}(int start) : ${initialisers('start ^ 1', () => 'start')} { ${report()} }`,
    `${name}(const ${name}& other) : ${initialisers('other', (field) => `other.${field.name}`)} { ${report()} }`,
    `${name}& operator=(const ${name}& other) { ${tag.name} = other.${tag.name} / 2; ${report()} return *this; }`,
    `virtual ~${name}() { ${report()} }`,
    `static int byValue${name}(${name} copy) { return copy.${tag.name} ^= 5; }`,
    `static ${name} make${name}(int start) { if (start & 1) return ${name}(start); return start / 2; }`,
    ...inherited.filter((one) => one.isVirtual && random.chance(0.7)).map((one) => method(one, '', ' override')),
    ...added.map((one, index) => method(one, isVirtual[index] ? 'virtual ' : '', '')),
  ];
  const methods = [...inherited, ...added.map((one, index) => ({ ...one, isVirtual: isVirtual[index] }))];
  program.classes.push({ kind: 'class', name: `${program.name}::${name}`, ownName: name, bases, fields, methods });
  const baseList = bases.length > 0 ? ` : ${bases.map((base) => base.name).join(', ')}` : '';
  return `struct ${name}${baseList} {\n${members.join('\n')}\n};`;
}

/** Uses a class object: calls a method, assigns to it, casts it, or makes temporaries from it. */
export function objectStatement(scope) {
  const { random, program } = scope;
  const place = scope.place(({ type }) => type.kind === 'class');
  const result = writable(scope, (type) => isScalar(type) && isInteger(type));
  if (!place || !result) return undefined;
  const { type } = place;
  const object = spellPlace(scope, place);
  const made = () => `${type.name}::make${type.ownName}(${integer(scope, 0).code})`;
  const byValue = (argument) => `${type.name}::byValue${type.ownName}(${argument})`;
  const derived = random.pick(program.classes.filter((other) => other.bases.includes(type)));
  const method = random.pick(type.methods);
  const owner = type.bases.find((base) => base.methods.includes(method)) ?? type;
  const callOn = (receiver) => callStatement(scope, { ...method, code: `${receiver}${method.code}` });
  return random.choose([
    [4, () => callOn(`${object}.`)],
    [4, () => callOn(`static_cast<${owner.name}*>(&${object})->`)],
    [1, () => callOn(`${type.name}(7).`)],
    [2, () => `${object} = ${made()};`],
    [2, () => `${result.code} ^= ${byValue(random.chance(0.5) ? object : made())};`],
    [1, () => `${result.code} ^= ${condition(scope, 0)} && ${made()}.${type.fields[0].name} > 0;`],
    [1, () => `${result.code} ^= ${condition(scope, 0)} ? ${byValue(object)} : ${made()}.${type.fields[0].name};`],
    [2, () => derived && `mix(dynamic_cast<${derived.name}*>(&${object}) != nullptr);`],
  ]);
}
