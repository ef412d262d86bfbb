// Rewrites a printed model with typed ports and nets, and with settings. It means the same as before, so the
// interpreter's answer for the plain model must still hold.
import { Random } from '../random.mjs';

const DEFINITION = /^(module|procedure) (\w+)\n([^]*?)^end \1\n/gm;
const CHANNEL = /^( {2}(?:net|inport|outport)(?:_array)? (\w+).*) width ([48])\b/gm;

/** For the models' header. */
export const PAIR = 'struct Pair { unsigned first, second; };\n';

/** `set` gives the settings their values. Without `maySet`, each has the right one as its default. */
export function withTypesAndSettings(text, { without = [], maySet }) {
  const set = {};
  const definitions = [...text.matchAll(DEFINITION)];
  const tagOf = (words) => /_s(\d+)\b/.exec(words)?.[1];
  // A token's 8 bytes are two words, unless its model sends pointers.
  const withPointers = new Set(
    definitions.flatMap(([all, , name]) => (/\b(mine|theirs)\b/.test(all) ? tagOf(name) : [])),
  );

  function withTypes(random, body, name) {
    return body.replace(CHANNEL, (line, start, channel, width) => {
      const tag = tagOf(name) ?? tagOf(line);
      const takesValues = new RegExp(`(send|receive) (?!t |from ).* (to|from) ${channel}\\b`).test(body);
      if (random.chance(0.3) || (width === '8' && (takesValues || !tag))) return line;
      return `${start} type ${width === '4' ? 'unsigned' : withPointers.has(tag) ? '$unsigned*$' : 'Pair'}`;
    });
  }

  function withSetting(random, body, name) {
    const [assignment, member, value] = /(?<=^ {2}init \$)(x\d) = (\d+);/m.exec(body) ?? [];
    if (!assignment) return body;
    const setting = `first_${name}`;
    const [type, quote] = random.pick([['int'], ['long'], ['double'], ['string', '"']]);
    const isSet = maySet && random.chance(0.7);
    if (isSet) set[`**.${setting}`] = value;
    const fallback = [quote, isSet ? 77 : value, quote].join('');
    // The member's initialiser is written before the setting, which must have its value all the same.
    const lines = [
      `decl $unsigned early_${member} = ${quote ? `atoi(${setting}.c_str())` : setting};$`,
      `setting ${type} ${setting} = ${fallback}`,
      `init $${member} = early_${member};`,
    ];
    return body.replace(`init $${assignment}`, () => lines.join('\n  '));
  }

  const rewritten = text.replace(DEFINITION, (_, kind, name, written) => {
    const random = new Random(~Number(name.replace(/\D/g, '').slice(-9)));
    let body = written;
    if (!without.includes('types') && (name === 'Top' || random.chance(0.6))) body = withTypes(random, body, name);
    if (!without.includes('settings') && random.chance(0.3)) body = withSetting(random, body, name);
    return `${kind} ${name}\n${body}end ${kind}\n`;
  });
  return { text: rewritten, set };
}
