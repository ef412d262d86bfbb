import { expect } from 'vitest';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';

export const top = (members) => `module Top ${members} end module`;
export const behavior = (statements, members = '') => top(`${members} behavior ${statements} end behavior`);
export const repeat = (count, item, separator = ' ') =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);

export function errorsOf(text) {
  const list = new DiagnosticList();
  checkModel({ files: { 'm.sitar': text } }, list);
  return list.diagnostics.filter(({ severity }) => severity === 'error');
}

/** `^` marks where the first error must point. */
export function expectError(marked, message) {
  expect(errorsOf(marked.replace('^', ''))[0]).toMatchObject({
    message: expect.stringMatching(message),
    column: marked.indexOf('^') + 1,
  });
}
