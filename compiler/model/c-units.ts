// Takes a model's C files through the preprocessor and the checker, and finds the library's functions that they declare
// for themselves.
import { headers } from '../assets.generated.js';
import { checkCFiles } from '../cpp/check/c/index.js';
import { libraryMeanings } from '../cpp/check/c/library.js';
import { checkUnit } from '../cpp/check/index.js';
import { includedBy, isCHeader, withIncluded } from '../cpp/preprocess/c-headers.js';
import type { Preprocessing, Token } from '../cpp/preprocess/index.js';
import type { Program } from '../cpp/program/program.js';
import { CompileError } from '../source/compile-error.js';
import type { Reading } from './c-files.js';

export interface Unit {
  name: string;
  tokens: readonly Token[];
}

/** `include` declares a header of the library. */
export function checkCUnits(
  program: Program,
  units: Unit[],
  preprocessing: Preprocessing,
  reading: Reading,
  include: (header: string) => void,
): void {
  const sources = units.flatMap(({ name, tokens }) => {
    const library: Token[] = [];
    try {
      return { path: name, ...preprocessing.cUnit(name, tokens, library) };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      reading.noteFailure(name, error);
      reading.error(error);
      return [];
    } finally {
      checkUnit(program, library);
    }
  });
  const sought = new Set<string>();
  const declare = (name: string): void => {
    const isKnown = (): boolean => libraryMeanings(program, name).length > 0;
    if (isKnown() || sought.has(name)) return;
    sought.add(name);
    if (name.startsWith('__')) program.lateHeaders?.declare(name);
    for (const header of headersThatMention(name)) if (!isKnown()) include(header);
  };
  if (sources.length === units.length) checkCFiles(program, sources, { declare }, reading.noteFailure);
}

/** The library's C headers, smallest first. Each has the text that it includes and no earlier one does. */
let cHeaders: { name: string; text: string }[] | undefined;

function headersThatMention(name: string): string[] {
  if (!cHeaders) {
    const seen = new Set<string>();
    cHeaders = Object.keys(headers)
      .flatMap((header) =>
        header.startsWith('__c/') ? includedBy(headers[header]) : header.startsWith('__') ? [] : header,
      )
      .filter(isCHeader)
      .map((header) => ({ header, parts: [...withIncluded(header, headers)] }))
      .sort((a, b) => a.parts.length - b.parts.length)
      .map(({ header, parts }) => {
        const fresh = parts.filter((part) => !seen.has(part) && seen.add(part));
        return { name: header, text: fresh.map((part) => headers[part]).join('\n') };
      });
  }
  // Macros make `sinf` and `sinl` from `sin`.
  const word = name.replace(/[fl]$/, '').replace(/\W/g, '');
  const mention = new RegExp(`\\b${word}[fl]?\\b *[(),;=[]`);
  return cHeaders.filter(({ text }) => mention.test(text)).map((header) => header.name);
}
