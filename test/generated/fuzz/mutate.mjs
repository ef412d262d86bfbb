// Small random edits of source text, mostly at the level of tokens, so that many mutants get past the parsers.

const TOKEN = /\s+|\w+|"(?:[^"\\\n]|\\.)*"|::|->|=>|<<|>>|&&|\|\||\.\.\.|[-+*/<>=!]=|[^]/g;

const WORDS = `
  module end procedure behavior parameter submodule submodule_array inport outport inport_array net net_array capacity
  width for in to decl init include wait until if then else do while run stop simulation nothing not and or Top
  this_cycle this_phase auto bool break case catch char class const constexpr continue decltype default delete double
  enum explicit extern friend goto inline int long mutable namespace new noexcept nullptr operator private return
  sizeof static static_assert static_cast struct switch template this throw true try typedef typename union unsigned
  using virtual void volatile asm __int128 main std`
  .trim()
  .split(/\s+/);
const MARKS = [
  ...'$(){}[]<>;:,.*&=+-~!?/%#"\'\\',
  '::',
  '->',
  '...',
  '&&',
  '||',
  '=>',
  '<=',
  '>>',
  '##',
  '/*',
  '//',
  '[[',
];
const NUMBERS = [
  '0',
  '1',
  '-1',
  '255',
  '65536',
  '2147483647',
  '4294967296',
  '18446744073709551616',
  '1e999',
  '0x',
  '08',
  '1.5',
];
const DIRECTIVES = [
  'if',
  'ifdef',
  'else',
  'endif',
  'define',
  'define f(x) f(x) x',
  'include',
  'include __FILE__',
  'line',
  'pragma',
];
const ODDITIES = ['\0', '\r', '\f', '\\\n', '\u00a0', '\u201c', '\ufeff', '\u{1f600}', '\ud800', 'R"(', "'\\x"];
const NESTS = [['(', ')'], ['{', '}'], ['[', ']'], ['-', ''], ['*', ''], ['a<', '>'], ['1+', ''], ['if (1) ', ''], ['do ', ' while (1) end do']]; // prettier-ignore

const kindOf = (token) => (/^\d/.test(token) ? 'number' : /^\w/.test(token) ? 'word' : 'mark');

/** The index after the bracket that closes the first one from `start` on. */
function groupEnd(tokens, start) {
  for (let [at, depth] = [start, 0]; at < tokens.length; at++) {
    if ('([{'.includes(tokens[at])) depth++;
    else if (')]}'.includes(tokens[at]) && --depth <= 0) return depth === 0 ? at + 1 : at;
    else if (tokens[at] === ';' && depth === 0) return at + 1;
  }
  return tokens.length;
}

function edit(random, text, donor) {
  const tokens = text.match(TOKEN) ?? [];
  const solid = tokens.flatMap((token, index) => (token.trim() ? index : []));
  const [at, other] = [random.pick(solid) ?? 0, random.pick(solid) ?? 0];
  const replace = (count, ...texts) => tokens.toSpliced(at, count, ...texts).join('') || ' ';
  const group = (all, start) => all.slice(start, groupEnd(all, start)).join('');
  const groupLength = groupEnd(tokens, at) - at;
  const alike = tokens.filter((token) => token.trim() && kindOf(token) === kindOf(tokens[at] ?? ''));
  const number = random.pick(solid.filter((index) => kindOf(tokens[index]) === 'number'));

  function nest() {
    const [[open, close], depth] = [random.pick(NESTS), random.pick([2, 40, 5000])];
    return replace(1, open.repeat(depth), tokens[at], close.repeat(depth));
  }

  function graft() {
    const foreign = donor().match(TOKEN) ?? [''];
    return replace(random.below(2) * groupLength, group(foreign, random.below(foreign.length)));
  }

  return random.choose([
    [12, () => replace(1, random.pick(alike))],
    [6, () => replace(1)],
    [4, () => replace(groupLength)],
    [3, () => replace(0, group(tokens, at))],
    [4, () => replace(groupLength, group(tokens, other))],
    [5, () => replace(random.below(2), ` ${random.pick(WORDS)} `)],
    [5, () => replace(random.below(2), random.pick(MARKS))],
    [4, () => number !== undefined && tokens.with(number, random.pick(NUMBERS)).join('')],
    [2, graft],
    [1, () => replace(0, `\n#${random.pick(DIRECTIVES)} `)],
    [1, () => replace(0, random.pick(ODDITIES))],
    [1, () => replace(Infinity)],
    [1, nest],
  ]);
}

/** Returns text, or now and then bytes that may not be valid UTF-8. `donor` gives other text to take pieces from. */
export function mutate(random, original, donor) {
  let text = original;
  for (let edits = random.pick([1, 1, 1, 2, 2, 4]); edits > 0; edits--) text = edit(random, text, donor);
  if (!random.chance(0.02)) return text;
  const bytes = Buffer.from(text, random.pick(['utf8', 'utf8', 'utf16le']));
  bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}
