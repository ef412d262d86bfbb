// Checks a Sitar file's syntax, and cuts it into its definitions. Other checks must wait until all files are known.
import { parseFile } from '../../../compiler/sitar/parse/index.js';
import { CompileError } from '../../../compiler/source/compile-error.js';
import { decodeSource } from '../../../compiler/source/decode-source.js';
import { DiagnosticList, type Diagnostic } from '../../../compiler/source/diagnostic.js';
import type { TranslatedDefinition } from './translated.js';

export function splitSource(
  name: string,
  bytes: Uint8Array,
): { definitions: TranslatedDefinition[]; diagnostics: Diagnostic[] } {
  const list = new DiagnosticList();
  try {
    const file = decodeSource(name, bytes);
    const { definitions: parsed, imports } = parseFile(file, list);
    const importText = imports.map(({ path }) => `import "${path.text}" `).join('');
    const seen = new Set<string>();
    const definitions = parsed.map(({ name: { text: own, at } }, index): TranslatedDefinition => {
      if (seen.has(own)) list.error(new CompileError(`'${own}' is defined twice in this file`, at));
      seen.add(own);
      const start = index === 0 ? 0 : parsed[index].at.offset;
      return {
        name: own,
        file: name,
        ...file.position(start),
        text: file.text.slice(start, parsed[index + 1]?.at.offset),
        ...(index > 0 && importText && { imports: importText }),
      };
    });
    return { definitions, diagnostics: list.diagnostics };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    list.error(error);
    return { definitions: [], diagnostics: list.diagnostics };
  }
}
