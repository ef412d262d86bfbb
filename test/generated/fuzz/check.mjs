// A supervised process that puts files through the front end, whose bundle is its argument.
import { pathToFileURL } from 'node:url';
import { serve } from '../supervised.mjs';

const { STAGES, DiagnosticList, formatDiagnostic } = await import(pathToFileURL(process.argv[2]).href);

/** An error must lead the user to a place in their own files, if only through a note. */
function isLocated(diagnostic, files) {
  const lineCount = (contents) => Buffer.from(contents).toString('latin1').split(/\r|\n/).length;
  const isInFiles = ({ file, line, column }) =>
    Object.hasOwn(files, file) && line >= 1 && line <= lineCount(files[file]) && column >= 1;
  return [diagnostic, ...diagnostic.notes].some(isInFiles);
}

serve(({ stage, files }) => {
  const list = new DiagnosticList();
  const isAccepted = STAGES[stage](files, list);
  const errors = list.diagnostics.filter(({ severity }) => severity === 'error');
  if (!isAccepted && errors.length === 0) return { problem: 'refused without an error' };
  const lost = errors.find((error) => !isLocated(error, files));
  if (lost) return { problem: `unlocated: ${formatDiagnostic(lost)}` };
  const words = (diagnostic) => [diagnostic, ...diagnostic.notes].map(({ message }) => message).join(' ');
  const leak = errors.find((error) => /__(block|condition|cycles|phases|thread|turn|init)(_\d|\b)/.test(words(error)));
  if (leak) return { problem: `names generated code: ${formatDiagnostic(leak)}` };
  const internal = errors.find(({ message }) => /internal (compiler )?error|\[object Object\]/i.test(message));
  return internal ? { problem: `internal: ${formatDiagnostic(internal)}` } : { isAccepted: errors.length === 0 };
});
