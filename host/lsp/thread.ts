// The script of an analyser's thread: the questions that it answers, by way of compiler/editing.
import { parentPort } from 'node:worker_threads';
import { Assistant, Sources } from '../../compiler/editing/index.js';
import type { Finding, Lines, Position, QuickResult } from '../../compiler/editing/index.js';
import type { Texts } from './buffers.js';
import { findProject } from './find-project.js';

export type Methods = typeof methods;

export interface Question {
  method: keyof Methods;
  args: unknown[];
}

export type Answer = { result: unknown } | { failure: string };

/** A function that is never defined may be in a C++ file that the guess left out. */
const NEVER_DEFINED = /is declared, but never defined/;

const assistant = new Assistant();

const methods = {
  quickCheck: (texts: Texts, path: string, edited: Lines): QuickResult =>
    assistant.quickCheck(findProject(texts, path).project, path, edited),

  /** `paths` are the open Sitar files that the findings cover. */
  async thoroughCheck(texts: Texts, path: string): Promise<{ paths: string[]; findings: Finding[] }> {
    const { project, isGuessed, mistakes } = findProject(texts, path);
    const paths = new Sources(project)
      .allSketches()
      .map(({ file }) => file.path)
      .filter((name) => texts.has(name));
    const findings = await assistant.thoroughCheck(project, paths);
    return {
      paths,
      findings: [...mistakes, ...findings.filter(({ message }) => !isGuessed || !NEVER_DEFINED.test(message))],
    };
  },

  /** The files and the options with which the command line would build the model. */
  commandLine(texts: Texts, path: string): { files: string[]; args: string[] } {
    const { files, includeDirs = [], defines = {}, silence = [] } = findProject(texts, path).project;
    const args = [
      ...includeDirs.flatMap((folder) => ['-I', folder]),
      ...Object.entries(defines).flatMap(([name, value]) => ['-D', `${name}=${value}`]),
      ...silence.map((name) => `-Wno-${name}`),
    ];
    return { files, args };
  },

  tidy: (texts: Texts, path: string, wasMistaken: boolean) =>
    assistant.tidy(findProject(texts, path).project, path, wasMistaken),
  meanings: (texts: Texts, path: string, position: Position) =>
    assistant.meanings(findProject(texts, path).project, path, position),
  completions: (texts: Texts, path: string, position: Position) =>
    assistant.completions(findProject(texts, path).project, path, position),
  outline: (texts: Texts, path: string) =>
    assistant.outline({ files: [path], readFile: (name) => texts.get(name) }, path),
};

async function answer({ method, args }: Question): Promise<Answer> {
  try {
    return { result: await (methods[method] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    return { failure: error instanceof Error ? (error.stack ?? error.message) : String(error) };
  }
}

parentPort?.on(
  'message',
  (question: Question) => void answer(question).then((reply) => parentPort?.postMessage(reply)),
);
