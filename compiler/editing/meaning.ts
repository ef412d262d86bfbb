// What a name stands for, as plain data for hovers, completions and outlines.
import type { Location } from '../source/source-file.js';
import { type Declaration, type DefinitionSketch, endOf, type FileSketch, type Stretch } from './sketch.js';
import type { Word } from '../sitar/parse/outline.js';

/** As in the protocol: both count from 0, and characters are UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Meaning {
  name: string;
  kind:
    | Declaration['kind']
    | 'module'
    | 'behavior'
    | 'field'
    | 'variable'
    | 'constant'
    | 'function'
    | 'type'
    | 'namespace'
    | 'keyword'
    | 'file';
  /** Its declaration, in Sitar or in C++. */
  code?: { language: 'sitar' | 'cpp'; text: string };
  comment?: string;
  /** Where its name is declared. A file of the library has a path relative to the library. */
  place?: { path: string; range: Range };
}

export interface OutlineEntry extends Meaning {
  whole: Range;
  children: OutlineEntry[];
}

/** How far a declaration's name may be from its start. */
const NAME_REACH = 300;

/** `at` may be anywhere in the declaration before the name. */
export function declaredAt({ file, offset }: Location, name: string): Pick<Meaning, 'place' | 'comment'> {
  const words = file.text.slice(offset, offset + NAME_REACH).matchAll(/\w+/g);
  const start = offset + ([...words].find(([word]) => word === name)?.index ?? 0);
  return {
    place: { path: file.path, range: rangeOf({ file, offset }, { start, end: start + name.length }) },
    comment: commentOn({ file, offset }),
  };
}

function rangeOf({ file }: Location, { start, end }: Stretch): Range {
  const [from, to] = [start, end].map((offset) => file.position(offset));
  return {
    start: { line: from.line - 1, character: from.column - 1 },
    end: { line: to.line - 1, character: to.column - 1 },
  };
}

/** The comment at the end of this line, or else those on the lines just above. */
function commentOn({ file, offset }: Location): string | undefined {
  const { line } = file.position(offset);
  const [, trailing] = /^(?:[^"/]|"[^"]*"|\/(?!\/))*\/\/+([^$]*)/.exec(file.lineText(line).slice(0, 1000)) ?? [];
  if (trailing?.trim()) return trailing.trim();
  const above: string[] = [];
  for (let number = line - 1; number >= 1; number--) {
    const [, text] = /^\s*\/\/+(.*)/.exec(file.lineText(number)) ?? [];
    if (text === undefined) break;
    above.unshift(text.trim());
  }
  return above.join('\n').trim() || undefined;
}

/** The text of these words without comments, and with a space wherever the source has any. */
function spelt(words: Word[]): string {
  return words
    .map((word, index) => (index > 0 && word.at.offset > endOf(words[index - 1]) ? ' ' : '') + word.text)
    .join('');
}

export function declarationMeaning({ kind, name, words }: Declaration): Meaning {
  return { name: name.text, kind, code: { language: 'sitar', text: spelt(words) }, ...declaredAt(name.at, name.text) };
}

/** The code that is shown is the definition's interface: its parameters, settings and ports. */
export function definitionMeaning({ kind, name, declarations }: DefinitionSketch): Meaning {
  const shown = declarations.filter((item) => ['parameter', 'setting', 'inport', 'outport'].includes(item.kind));
  const text = [`${kind} ${name.text}`, ...new Set(shown.map(({ words }) => spelt(words)))].join('\n  ');
  return { name: name.text, kind, code: { language: 'sitar', text }, ...declaredAt(name.at, name.text) };
}

export function outlineOf({ definitions }: FileSketch): OutlineEntry[] {
  return definitions.map((definition) => {
    const { name, declarations, behavior } = definition;
    const entry = (meaning: Meaning, stretch: Stretch): OutlineEntry => ({
      ...meaning,
      whole: rangeOf(name.at, stretch),
      children: [],
    });
    const children = declarations.map((item) => entry(declarationMeaning(item), item));
    if (behavior)
      children.push(
        entry(
          { name: 'behavior', kind: 'behavior', ...declaredAt({ ...name.at, offset: behavior.start }, 'behavior') },
          behavior,
        ),
      );
    return { ...entry(definitionMeaning(definition), definition), code: undefined, children };
  });
}
