// Reads Sitar's keywords out of its grammar, and writes them as plain data for the compiler and the playground.
// In the grammar, "wait " is a reserved word and "#send " is a contextual keyword, which is a name everywhere else.
import { pexprs } from 'ohm-js';

const { Alt, Apply, Iter, Seq, Terminal } = pexprs;

const keywordIn = (text) => /^#?([a-z_]+) $/.exec(text)?.[1];
const distinct = (items) => [...new Set(items)].filter((item) => item !== undefined);
const without = (items, others) => distinct(items).filter((item) => !others.includes(item));

/** Each list is in the order of the grammar. */
export function keywordsOf(grammar) {
  const bodyOf = (rule) => grammar.rules[rule].body;

  /** The terminals with which a sequence of expressions can start. */
  function first([expr, ...rest]) {
    if (!expr) return [];
    let own = [];
    if (expr instanceof Terminal && expr.obj !== '') own = [expr.obj];
    if (expr instanceof Alt) own = expr.terms.flatMap((term) => first([term]));
    if (expr instanceof Seq) own = first(expr.factors);
    if (expr instanceof Iter) own = first([expr.expr]);
    // The only rules with arguments are Ohm's lists, which start with their first argument.
    if (expr instanceof Apply) own = first([expr.args[0] ?? bodyOf(expr.ruleName)]);
    return expr.isNullable(grammar) ? [...own, ...first(rest)] : own;
  }

  /** Each keyword in an expression and in the rules that it uses, with the keyword before it and all that follows. */
  function usesIn(expr, seen, after, rest = []) {
    if (expr instanceof Terminal) return keywordIn(expr.obj) ? [{ text: expr.obj, after, rest }] : [];
    if (expr instanceof Alt) return expr.terms.flatMap((term) => usesIn(term, seen, after, rest));
    if (expr instanceof Iter) return usesIn(expr.expr, seen, after, rest);
    if (expr instanceof Seq)
      return expr.factors.flatMap((factor, index, all) =>
        usesIn(factor, seen, index > 0 ? keywordIn(all[index - 1].obj) : after, [...all.slice(index + 1), ...rest]),
      );
    if (!(expr instanceof Apply)) return [];
    if (expr.args.length > 0) return usesIn(expr.args[0], seen);
    return seen.has(expr.ruleName) ? [] : usesIn(bodyOf(expr.ruleName), seen.add(expr.ruleName));
  }

  const wordsOf = (uses) => distinct(uses.map(({ text }) => keywordIn(text)));
  const starting = (...rules) => distinct(rules.flatMap((rule) => first([bodyOf(rule)])).map(keywordIn));
  const within = (rule, ...except) => wordsOf(usesIn(bodyOf(rule), new Set(except)));
  /** How a highlighter, which has no parser, can tell that a contextual word is a keyword here. */
  const placeOf = ({ after, rest }) => {
    if (after || rest.every((expr) => expr.isNullable(grammar))) return { after };
    return { before: distinct(first(rest).map((text) => keywordIn(text) ?? text)) };
  };

  const uses = usesIn(bodyOf('file'), new Set());
  const contextual = uses.filter(({ text }) => text.startsWith('#'));
  const followers = groupBy(
    uses.filter(({ after }) => after),
    ({ after }) => after,
    wordsOf,
  );
  const members = starting('parameter', 'moduleMember');
  const declarations = without(members, starting('section', 'wiring'));
  const indexNames = first([bodyOf('indexName')]);
  // A word has the first style that lists it.
  const styles = Object.entries({
    import: starting('import'),
    structure: starting('definition', 'section'),
    declaration: declarations,
    type: [...followers.get('parameter'), ...followers.get('setting'), ...starting('writtenType')],
    boolean: starting('boolean'),
    builtIn: [...starting('clock'), ...indexNames],
    operator: [...within('expression'), ...within('size')],
    control: [...within('statement'), ...within('wiring')],
  });
  const styleOf = (word) => styles.find(([, words]) => words.includes(word))?.[0] ?? 'structure';
  return {
    reserved: wordsOf(without(uses, contextual)),
    contextual: groupBy(
      contextual,
      ({ text }) => keywordIn(text),
      (group) => group.map(placeOf),
    ),
    followers,
    styles: new Map([...wordsOf(uses), ...indexNames].map((word) => [word, styleOf(word)])),
    statementRules: bodyOf('statement').terms.map(({ ruleName }) => ruleName),
    // X_STARTS are the keywords that can start an X, and IN_X are all that can stand in one.
    lists: {
      FILE_STARTS: starting('file'),
      MEMBER_STARTS: members,
      DECLARATION_STARTS: declarations,
      SECTION_STARTS: starting('section'),
      STATEMENT_STARTS: starting('statement'),
      IN_DECLARATIONS: without(
        [...within('parameter'), ...within('moduleMember', 'section', 'moduleChoice', 'wiringLoop')],
        declarations,
      ),
      IN_STRUCTURE: distinct([
        ...members,
        ...within('definition_module', 'parameter', 'sequence', 'expression', 'boolean'),
      ]),
      IN_BEHAVIORS: within('behavior', 'section'),
      IN_EXPRESSIONS: within('expression'),
      CLOCK_NAMES: starting('clock'),
      INDEX_NAMES: indexNames,
    },
  };
}

/** A map from each key to a summary of the items that have it. */
function groupBy(items, keyOf, summarize) {
  return new Map(
    distinct(items.map(keyOf)).map((key) => [key, summarize(items.filter((item) => keyOf(item) === key))]),
  );
}

/** The text of compiler/sitar/keywords.generated.ts. */
export function keywordsModule({ reserved, contextual, followers, styles, statementRules, lists }) {
  const json = (items) => JSON.stringify([...items]);
  const union = (words) =>
    distinct(words)
      .map((word) => `'${word}'`)
      .join(' | ');
  return `// Written by scripts/build/keywords.mjs, from parse/grammar.ohm.
export const RESERVED_WORDS: ReadonlySet<string> = new Set(${json(reserved)});
/** Where each is a keyword: straight after another, before one of these terminals of the grammar, or else anywhere. */
export const CONTEXTUAL_KEYWORDS = new Map<string, { after?: string; before?: string[] }[]>(${json(contextual)});
/** For a keyword such as 'end': the keywords that a rule puts straight after it. */
export const FOLLOWERS = new Map<string, string[]>(${json(followers)});
export const STYLES = new Map<string, Style>(${json(styles)});
${Object.entries(lists)
  .map(([name, words]) => `export const ${name}: readonly string[] = ${json(words)};`)
  .join('\n')}
export type Style = ${union(styles.values())};
export type StatementRule = ${union(statementRules)};
export type SectionKind = ${union(lists.SECTION_STARTS)};
export type DeclarationKind = ${union(lists.DECLARATION_STARTS.map((word) => word.replace('_array', '')))};
export type SettingType = ${union(followers.get('setting'))};
export type ParameterType = ${union(followers.get('parameter'))};
`;
}
