// Records in a model.wasm how `sitar build` made it, so that `sitar debug` can build it again from its sources.
import { concatenate, customSection, splitOffLast } from '../../../common/wasm-format.js';
import { BUILD_ARGUMENTS_SECTION } from '../../../contract/sections.js';
import type { Arguments } from '../options/command.js';
import { MODEL_OPTIONS } from './compile-sources.js';

/** The files, and the options that shape the model. Paths stay as they were given. */
export function modelWordsOf(given: Arguments): string[] {
  return [...given.files, ...given.wordsOf(Object.keys(MODEL_OPTIONS))];
}

export function withBuildArguments(wasm: Uint8Array, given: Arguments): Uint8Array {
  return concatenate([wasm, customSection(BUILD_ARGUMENTS_SECTION, Buffer.from(JSON.stringify(modelWordsOf(given))))]);
}

/** Words for any command that takes `MODEL_OPTIONS`. Undefined if the model has no such record, or a damaged one. */
export function buildArgumentsIn(wasm: Uint8Array): string[] | undefined {
  const { contents } = splitOffLast(wasm, BUILD_ARGUMENTS_SECTION);
  try {
    const words: unknown = JSON.parse(new TextDecoder().decode(contents));
    return Array.isArray(words) && words.every((word) => typeof word === 'string') ? words : undefined;
  } catch {
    return undefined;
  }
}
