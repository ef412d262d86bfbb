// The lexical token, which the lexer makes and the preprocessor and the parser pass on.
import type { Location } from '../../source/source-file.js';

/**
 * Keywords are identifiers. `number`, `char` and `string` keep their spelling, prefix and suffix included.
 * A `pragma` token is a `#pragma pack(…)` line, with its arguments as text: `push,2`, `pop`, `4` or nothing.
 * `invalid` is text that is no token, which is an error only if the preprocessor keeps it.
 */
export type TokenKind = 'identifier' | 'number' | 'char' | 'string' | 'punct' | 'pragma' | 'invalid' | 'end';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** The spelling of an operator that is written as a word, such as `and`. */
  readonly word?: string;
  /** For a token from a macro's body: where the outermost macro was used. */
  readonly at: Location;
  readonly startsLine: boolean;
  readonly spaceBefore: boolean;
}
