// Rewrites a printed model with module, type and long parameters, declarations under an `if`, recursion and other ways
// to write a number. It means the same as before, so the interpreter's answer for the plain model must still hold.
import { Random } from '../random.mjs';

const DEFINITION = /^(module|procedure) (\w+)\n([^]*?)^end \1\n/gm;
const DECLARATION = /^ {2}(?:submodule|procedure|net|inport|outport)(?:_array)? (\w+)/;
/** Its last bit is lost in a double. */
const KEY = 0x4000000000000001n;

/** Neither has a behavior, so neither shows in the output. */
const EXTRAS = `
module Decoy
  inport unused
end module

module Nest
  parameter int DEPTH = 0
  if (DEPTH > 0) then submodule_array inner[2] : Nest<(DEPTH >> 1)> end if
end module
`;

function respelt(random, text) {
  const number = Number(text);
  const forms = [`0x${number.toString(16)}`, `0b${number.toString(2)}`, `(${number * 8} >> 3)`];
  return random.pick([text, ...forms, `(${number >> 1} << 1 | ${number & 1})`, `(${number + 4096} & 0xFFF)`]);
}

/** The declaration stands in the branch that is taken. The other has something else of that name, or nothing. */
function underCondition(random, line, name) {
  const other = random.pick([`submodule ${name} : Decoy`, `net_array ${name}[1 / (KEY - KEY)] : capacity 1`]);
  const choices = [
    `if (KEY & 1) then\n${line}\n  end if`,
    `if (KEY > ${KEY - 1n}) then\n${line}\n  else ${other} end if`,
    `if (KEY % 2 == 0) then ${other} else if (not KEY < 0) then\n${line}\n  end if end if`,
  ];
  return `  ${random.pick(choices)}`;
}

/** Gives the new body, and the arguments that each use must have before its own. */
function generalise(random, body, mayPass) {
  const parameters = [`long KEY = ${mayPass ? 0 : `0x${KEY.toString(16)}`}`, 'type Word = unsigned'];
  const args = [random.pick([KEY, '1 << 62 | 1']), 'unsigned int'];
  const start = body.search(/^ {2}behavior$|$(?![^])/m);
  const lines = body.slice(0, start).split('\n');
  const rewritten = lines.map((written) => {
    const name = DECLARATION.exec(written)?.[1];
    let line = written.replace('decl $unsigned ', 'decl $Word ');
    if (/^ {2}(decl|init) \$[^$]*\$$/.test(line) && random.chance(0.5)) return `  if (KEY & 1) then\n${line}\n  end if`;
    if (!name) return line;
    if (line.startsWith('  submodule') && random.chance(0.6))
      line = line.replace(/(?<= : )\w+(<.*>)?/, (type) => {
        parameters.push(`module M${args.length} = ${mayPass ? 'Decoy' : type}`);
        return `M${args.push(type) - 1}`;
      });
    line = line.replace(/(?<=capacity |width |\[)\d+/g, (number) => respelt(random, number));
    return random.chance(0.6) ? underCondition(random, line, name) : line;
  });
  const own = rewritten[0].includes('parameter') ? rewritten.splice(0, 1) : [];
  const nest = random.chance(0.2) ? ['  submodule nest : Nest<5>'] : [];
  const head = [...own, ...parameters.map((parameter) => `  parameter ${parameter}`), ...nest];
  return { body: [...head, ...rewritten].join('\n') + body.slice(start), args: mayPass ? args : [] };
}

/** Each definition's choices follow from its name, so a model is rewritten alike in a batch and alone. */
export function withGenerics(text, without = []) {
  if (without.includes('generics')) return text;
  /** Each definition comes before its uses. */
  const uses = new Map();
  const withUses = (body) =>
    body.replace(/(?<= : |; )(\w+)(?:<(\d*)>)?/g, (use, name, argument) => uses.get(name)?.(argument) ?? use);
  const rewritten = text.replace(DEFINITION, (_, kind, name, written) => {
    let body = withUses(written);
    const [, serial, seed] = /(\d+)_s(\d+)$/.exec(name) ?? [];
    const random = new Random(Number(seed) * 1000 + Number(serial));
    if (kind === 'module' && seed && random.chance(0.4)) {
      const fallback = /parameter int K = (\d+)/.exec(body)?.[1];
      // C++ that names a type can't see the modules in its arguments.
      const generic = generalise(random, body, !text.includes(`"${name}.h"`) && random.chance(0.6));
      uses.set(name, (argument) => `${name}<${[...(fallback ? [argument || fallback] : []), ...generic.args]}>`);
      body = generic.body;
    }
    return `${kind} ${name}\n${body}end ${kind}\n`;
  });
  return rewritten + EXTRAS;
}
