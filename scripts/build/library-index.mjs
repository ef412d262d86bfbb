// Finds which of the library's headers declares each name of namespace std, so that the checker can read a header when
// one of its names is first needed. It goes by the shape of the text. The only macros that it expands are those whose
// names begin with __DEFINE_, so it misses the names that any other macro declares.

const IGNORED = /\/\/.*|\/\*[^]*?\*\/|^[ \t]*#(?:.*\\\n)*.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|\[\[.*?\]\]/gm;
const WORD = /\w+|::|->|\S/g;
const CLOSERS = { '(': ')', '[': ']', '{': '}', '<': '>' };
/** libstdc++'s streams and strings bring these, so their global names need no header. Nor do g++'s builtins. */
const BROUGHT_BY_STREAMS = ['cwchar', 'cwctype', 'pthread.h', 'sched.h', 'sys/select.h'];
const BUILTIN = /^__(builtin|sync|atomic)_\w+$/;
const DEFINING_MACRO = /^#define (__DEFINE_\w+)\((.*?)\)((?:.*\\\n)*.*)/gm;
const CLASS_KEYS = ['struct', 'class', 'union', 'enum'];
const TAKES_PARENTHESES = ['decltype', 'alignas', '__attribute__', 'static_assert'];

/** `functions` has the names of functions, `globals` those outside std, and `others` the rest. Each maps a name to a header. */
export function indexLibrary(headers) {
  const index = { functions: {}, others: {}, specializations: {}, globals: {} };
  const brought = new Set(BROUGHT_BY_STREAMS.flatMap((header) => [...withIncluded(header, headers)]));
  const sizes = new Map(Object.keys(headers).map((header) => [header, withIncluded(header, headers).size]));
  const definitions = [...Object.values(headers).join('\n').matchAll(DEFINING_MACRO)];
  const macros = new Map(definitions.map(([, name, parameters, body]) => [name, { parameters, body }]));
  // A header that adds overloads includes the one that has the first, as <complex> does <cmath>.
  for (const header of Object.keys(headers).sort((a, b) => sizes.get(a) - sizes.get(b))) {
    const words = expand(wordsOf(headers[header]), macros);
    for (const { name, kind, isNamespace } of namesIn(words, false))
      if (kind !== 'globals' || brought.has(header))
        index[kind][name] ??= isNamespace && name in headers ? name : header;
  }
  // A template such as `function` is defined only by its specializations.
  return { functions: index.functions, globals: index.globals, others: { ...index.specializations, ...index.others } };
}

function withIncluded(header, headers, found = new Set()) {
  if (found.has(header) || !(header in headers)) return found;
  found.add(header);
  for (const [, included] of headers[header].matchAll(/^#include <(.*)>/gm)) withIncluded(included, headers, found);
  return found;
}

const wordsOf = (text) => text.replace(IGNORED, ' ').match(WORD) ?? [];

/** Replaces each use of one of these macros by its body. */
function expand(words, macros) {
  for (let start = 0; start < words.length; start++) {
    if (!macros.has(words[start])) continue;
    const { parameters, body } = macros.get(words[start]);
    const end = after(words, start + 1);
    const values = argumentsIn(words.slice(start + 2, end - 1));
    const valueOf = new Map(parameters.split(', ').map((name, index) => [name, values[index].join(' ')]));
    const text = body.replace(/\w+/g, (word) => valueOf.get(word) ?? word).replace(/##|\\\n/g, '');
    words.splice(start, end - start, ...wordsOf(text));
  }
  return words;
}

/** Splits words at the commas that are outside parentheses. */
function argumentsIn(words) {
  let end = 0;
  while (end < words.length && words[end] !== ',') end = words[end] === '(' ? after(words, end) : end + 1;
  return [words.slice(0, end), ...(end < words.length ? argumentsIn(words.slice(end + 1)) : [])];
}

/** The position after the bracket that closes the one at `start`. */
function after(words, start) {
  const open = words[start];
  let position = start + 1;
  while (position < words.length && words[position] !== CLOSERS[open]) {
    const word = words[position];
    const opensArguments = word === '<' && open === '<' && /^\w\w/.test(words[position - 1]);
    position = opensArguments || '([{'.includes(word) ? after(words, position) : position + 1;
  }
  return position + 1;
}

function* namesIn(words, isInStd) {
  for (let start = 0; start < words.length;) {
    if (/^__[A-Z_]+$/.test(words[start]) && words[start + 1] === '(') {
      start = after(words, start + 1);
      continue;
    }
    let end = start;
    while (end < words.length && words[end] !== ';' && words[end] !== '{')
      end = words[end] === '(' ? after(words, end) : end + 1;
    const head = words.slice(start, end);
    const hasBody = words[end] === '{';
    start = hasBody ? after(words, end) : end + 1;
    if (hasBody && head.includes('namespace')) {
      const path = head.filter((word) => !['inline', 'namespace', '::'].includes(word));
      const isPartOfStd = isInStd ? head[0] === 'inline' : path.join() === 'std';
      const name = isInStd ? path[0] : path[0] === 'std' && path[1];
      // Several headers may add to a namespace such as `filesystem`, and the one of its name includes them all.
      if (name) yield { name, kind: 'others', isNamespace: true };
      if (isPartOfStd) yield* namesIn(words.slice(end + 1, start - 1), true);
    } else if (isInStd && head[0] === 'using' && head[1] === '::') {
      for (const name of head.filter((_, index) => head[index - 1] === '::')) yield { name, kind: 'others' };
    } else if (hasBody && head.join() === 'extern') {
      yield* namesIn(words.slice(end + 1, start - 1), isInStd);
    } else {
      // The name of `typedef struct {…} name;` comes after its body.
      const declared =
        hasBody && head[0] === 'typedef' ? { name: words[start], kind: 'others' } : nameIn(head, hasBody);
      if (!declared || !/^[A-Za-z_]\w*$/.test(declared.name)) continue;
      if (isInStd || BUILTIN.test(declared.name)) yield declared;
      else if (!declared.name.startsWith('_')) yield { name: declared.name, kind: 'globals' };
    }
  }
}

/** What a declaration introduces. Operators, deduction guides and forward declarations give nothing. */
function nameIn(head, hasBody) {
  let words = head;
  while (words[0] === 'template' && words[1] === '<') words = words.slice(after(words, 1));
  if (words.length < 2 || words.includes('operator') || words[1] === 'namespace') return undefined;
  if (CLASS_KEYS.includes(words[0])) {
    const [name, next] = words.filter((word) => !CLASS_KEYS.includes(word));
    return hasBody && next !== '::' ? { name, kind: next === '<' ? 'specializations' : 'others' } : undefined;
  }
  let end = 0;
  while (end < words.length && !'(=['.includes(words[end])) {
    if (TAKES_PARENTHESES.includes(words[end])) end = after(words, end + 1);
    else end = words[end] === '<' ? after(words, end) : end + 1;
  }
  if (words[end] === '(' && words[end + 1] === '*') return { name: words[end + 2], kind: 'others' };
  if (end < 2 || words[end - 2] === '::') return undefined;
  return { name: words[end - 1], kind: words[end] === '(' ? 'functions' : 'others' };
}
