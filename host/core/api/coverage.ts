// How often each line, function and branch of a model's sources has run.

/** One for each source file that has code, in the order of their names. */
export type Coverage = FileCoverage[];

/** Each list is in the order of the text. */
export interface FileCoverage {
  /** As the compiler was given it. */
  file: string;
  lines: { line: number; count: number }[];
  /** A behavior is a function too, such as `Core::behavior`, which counts how often it has started. */
  functions: { name: string; line: number; count: number }[];
  /** How often each outcome was taken: true and then false, or each group of a switch's labels. */
  decisions: { line: number; counts: number[] }[];
}
