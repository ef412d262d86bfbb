// The parts of the front end that the fuzzer can run alone. The whole of it reads the C++ library for each input,
// which takes a hundred times as long.
import { ConstantEvaluator } from '../../../compiler/cpp/check/evaluate/evaluator.js';
import { checkUnit } from '../../../compiler/cpp/check/index.js';
import { lex, Preprocessing } from '../../../compiler/cpp/preprocess/index.js';
import { Program } from '../../../compiler/cpp/program/program.js';
import { checkModel } from '../../../compiler/model/check-model.js';
import { checkReachable } from '../../../compiler/model/reachable.js';
import { CompileError } from '../../../compiler/source/compile-error.js';
import { decodeSource } from '../../../compiler/source/decode-source.js';
import { DiagnosticList } from '../../../compiler/source/diagnostic.js';
import { SourceFile } from '../../../compiler/source/source-file.js';
import { translateModel } from '../../../compiler/translate/index.js';

export { formatDiagnostic } from '../../../compiler/source/diagnostic.js';
export { DiagnosticList };

type Files = Record<string, string | Uint8Array>;

/** What braces, `new`, `delete` and `throw` need. */
const SUPPORT = `
namespace std { template <class T> struct initializer_list { const T* items; unsigned long count; }; }
void* operator new(unsigned long) { return 0; }
void* operator new[](unsigned long) { return 0; }
void operator delete(void*) {}
void operator delete[](void*) {}
unsigned long __array_bytes(long, long, long) { return 0; }
template <class T> void __throw_value(const T&, unsigned) {}`;
const support = lex(new SourceFile('<support>', SUPPORT, true));

const sourcesOf = (files: Files): SourceFile[] => Object.entries(files).map(([path, text]) => decodeSource(path, text));

function checkWithoutLibrary(files: Files, reporter: DiagnosticList): boolean {
  const [source] = sourcesOf(files);
  const program = new Program(reporter, new ConstantEvaluator());
  const preprocessing = new Preprocessing({
    libraryHeaders: {},
    includeDirs: [],
    defines: {},
    reporter,
    generatedHeader: () => undefined,
    readSource: (path) => (path === source.path ? source : undefined),
  });
  try {
    checkUnit(program, support);
    checkUnit(program, preprocessing.unit(source.path, lex(source)).tokens, source.path);
    if (!reporter.hasErrors) checkReachable(program, [...program.userFunctions]);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    reporter.error(error);
  }
  return !reporter.hasErrors;
}

/** Each says whether it accepts the files. */
export const STAGES: Record<string, (files: Files, diagnostics: DiagnosticList) => boolean> = {
  sitar: (files, diagnostics) =>
    translateModel(
      sourcesOf(files).filter(({ path }) => path.endsWith('.sitar')),
      diagnostics,
    ) !== undefined,
  cpp: checkWithoutLibrary,
  whole: (files, diagnostics) => checkModel({ files }, diagnostics) !== undefined,
};
