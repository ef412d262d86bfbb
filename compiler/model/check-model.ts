// Drives the front end. It translates the Sitar files to C++, declares each C++ and C unit, and checks the code that a
// run can reach (reachable.ts). Then it rewrites what needs the library's help: reopened output, exceptions and
// software floating point. The result is the `CheckedModel` from which all later stages work.
import { CPP_FILE, C_FILE, SITAR_FILE } from '../../common/file-kinds.js';
import { headers, libraryIndex } from '../assets.generated.js';
import { ConstantEvaluator } from '../cpp/check/evaluate/evaluator.js';
import { checkExpression } from '../cpp/check/expressions/check-expression.js';
import { checkUnit } from '../cpp/check/index.js';
import { useReplacedAllocation } from '../cpp/check/linkage/replaced-allocation.js';
import { scheduleHooks } from '../cpp/check/linkage/start-up.js';
import { settleWeakSymbols } from '../cpp/check/linkage/weak-and-alias.js';
import { lateHeadersOf } from '../cpp/check/lookup/late-headers.js';
import { lookUpUnqualified } from '../cpp/check/lookup/lookup.js';
import type { Checker } from '../cpp/check/rewriting.js';
import { nameOf } from '../cpp/parse/syntax.js';
import { Preprocessing, lex, type PreprocessingOptions, type Token } from '../cpp/preprocess/index.js';
import { hasEffect } from '../cpp/program/effects.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { Program } from '../cpp/program/program.js';
import type { Scope } from '../cpp/program/scope.js';
import type { Expr } from '../cpp/program/tree.js';
import { useExceptions } from '../exceptions/index.js';
import { useSoftwareFloats } from '../floating/index.js';
import type { CompileOptions } from '../options.js';
import { warnAboutWiring } from '../sitar/elaborate/warn-wiring.js';
import { CLOCK_NAMES, INDEX_NAMES } from '../sitar/keywords.generated.js';
import type { ImportSearch } from '../sitar/parse/imports.js';
import { CompileError, attempt, type Reporter } from '../source/compile-error.js';
import { decodeSource } from '../source/decode-source.js';
import type { DiagnosticList } from '../source/diagnostic.js';
import { SourceFile, type Location } from '../source/source-file.js';
import { translateModel, type TranslateOptions } from '../translate/index.js';
import type { Translation } from '../translate/translation.js';
import { inBestLanguages, type Reading } from './c-files.js';
import { checkCUnits, type Unit } from './c-units.js';
import type { CheckedModel } from './checked-model.js';
import { LIBRARY_MAIN, exportFunctions } from './exported.js';
import { explainBy, undeclaredHint } from './hints.js';
import { moduleClasses } from './module-classes.js';
import { checkReachable } from './reachable.js';
import { allowReopenedOutput } from './reopened-output.js';
import { searchFor } from './sources.js';
import { warnIfFinalIsNotRun } from './warn-final.js';
import { warnAboutUnsupported } from './warn-unsupported.js';

type ModelOptions = CompileOptions & Pick<TranslateOptions, 'isInterruptible' | 'marksStatements'>;

export const PRELUDE = '#include <__builtins.h>\n#include <sitar_module.h>\n';
const NO_MODULES = 'extern "C" void* __sitar_construct() { return nullptr; }';

/** Reads a model's Sitar and C++. Undefined once an error has been reported. */
export function checkModel(options: ModelOptions, diagnostics: DiagnosticList): CheckedModel | undefined {
  const model = attempt(diagnostics, () => readAndCheck(options, diagnostics));
  return diagnostics.hasErrors ? undefined : model;
}

function readAndCheck(options: ModelOptions, diagnostics: DiagnosticList): CheckedModel | undefined {
  const sources = Object.entries(options.files).map(([path, content]) => decodeSource(path, content));
  const sitarFiles = sources.filter(({ path }) => SITAR_FILE.test(path));
  const cppUnits = sources
    .filter(({ path }) => CPP_FILE.test(path))
    .map((file) => ({ name: file.path, tokens: lex(file) }));
  const isSteppable =
    options.target === 'library' ||
    cppUnits.some(({ tokens }) => tokens.some(({ text }) => /^(main|run|runHierarchical)$/.test(text)));
  const search = searchFor(options, sources);
  const translation =
    sitarFiles.length > 0 ? translateModel(sitarFiles, diagnostics, { ...options, isSteppable, search }) : undefined;
  if (diagnostics.hasErrors) return undefined;
  if (translation) warnAboutWiring(translation.model, diagnostics);
  const read = { options, sources, search, translation, cppUnits };
  return inBestLanguages(
    sources.filter(({ path }) => C_FILE.test(path)),
    diagnostics,
    (reading) => checkCode(read, reading),
  );
}

/** What is known of a model before its C and C++ are read. */
interface Input {
  options: ModelOptions;
  sources: SourceFile[];
  search: ImportSearch;
  translation: Translation | undefined;
  cppUnits: Unit[];
}

function checkCode(
  { options, sources, search, translation, cppUnits }: Input,
  diagnostics: Reading,
): CheckedModel | undefined {
  const program = newProgram(diagnostics);
  if (translation) explainBy(translation, program);
  const prelude = {
    name: '<prelude>',
    tokens: lex(new SourceFile('<prelude>', PRELUDE + (translation ? '' : NO_MODULES), true)),
  };
  const hasLatency = translation?.model.hasLatency;
  const hasClocks = translation?.model.clocks !== undefined;
  const defines = {
    ...options.defines,
    ...(hasLatency && { SITAR_HAS_LATENCY: '1' }),
    ...(hasClocks && { SITAR_HAS_CLOCKS: '1' }),
  };
  const preprocessing = new Preprocessing({
    ...preprocessOptions({ ...options, defines }, search),
    reporter: diagnostics,
    generatedHeader: (fileName, unit) => translation?.header(fileName, unit),
  });
  allowLateHeaders(program, () => preprocessing);
  const units = withForcedIncludes([...(translation?.units ?? []), ...cppUnits], options);
  declareUnits(program, [prelude, ...units], preprocessing, diagnostics);
  if (diagnostics.hasErrors) return undefined;

  const exported = options.target === 'library' ? exportFunctions(program, preprocessing) : undefined;
  const main = globalFunction(program, exported ? LIBRARY_MAIN : 'main');
  if (!translation && !main)
    throw new CompileError('there is nothing to run: give a .sitar file, or a main function', {
      file: sources.at(0) ?? new SourceFile('<no files>', ''),
      offset: 0,
    });
  const entry = (name: string): FunctionDecl => globalFunction(program, `__sitar_${name}`) as FunctionDecl;
  const entries: CheckedModel['entries'] = {
    construct: entry('construct'),
    replay: entry('replay'),
    printEnd: entry('print_end'),
    finish: entry('finish'),
    atExit: entry('at_exit'),
    environment: main?.type.parameters.length === 3 ? entry('environment') : undefined,
    main,
  };
  const classes = translation ? moduleClasses(program, translation) : [];
  const roots = [...Object.values(entries), ...classes.flatMap(({ turn, final }) => [turn, final])].filter(
    (root) => root !== undefined,
  );
  // The library is read first, so the first declaration of each of these names is its own.
  const names = ['__kernel_now', '__kernel_fail', '__kernel_awaitOutput', '__exit_handlers'];
  const [now, fail, awaitOutput, exitHandlers] = names.map((name) => program.globalScope.table.all(name)[0]);
  const library = { now, fail, awaitOutput, exitHandlers } as CheckedModel['library'];
  const model = {
    program,
    classes,
    entries,
    library,
    exported,
    hasLatency,
    hasClocks,
    ...checkReachable(program, roots),
  };
  if (!diagnostics.hasErrors && [...model.functions].some((decl) => hasEffect(decl, 'evaluates'))) {
    roots.push((entries.evaluate = entry('evaluate')));
    Object.assign(model, checkReachable(program, roots));
  }
  if (translation) warnIfFinalIsNotRun(model, translation.model, diagnostics);
  warnAboutUnsupported(model, diagnostics);
  if (diagnostics.hasErrors) return undefined;
  const checker: Checker = {
    evaluator: program.evaluator,
    include: (header) => includeLate(program, preprocessing, header),
    reach: () => checkReachable(program, roots),
  };
  const caught = useExceptions({ ...model, ...allowReopenedOutput(model, checker) }, roots, checker);
  if (diagnostics.hasErrors) return undefined;
  return { ...model, ...caught, ...useSoftwareFloats(caught, checker) };
}

export function newProgram(reporter: Reporter): Program {
  const program = new Program(reporter, new ConstantEvaluator());
  program.undeclaredName = (name, scope, at) => timeInBlock(name, scope, at) ?? elementIndex(name, scope, at);
  program.undeclaredHint = undeclaredHint;
  return program;
}

function withForcedIncludes(units: Unit[], { forcedIncludes = [] }: CompileOptions): Unit[] {
  if (forcedIncludes.length === 0) return units;
  const lines = lex(new SourceFile('<command line>', forcedIncludes.map((name) => `#include "${name}"\n`).join('')));
  return units.map(({ name, tokens }) => ({ name, tokens: [...lines, ...tokens] }));
}

export function preprocessOptions(
  { logging, defines }: Pick<CompileOptions, 'logging' | 'defines'>,
  { includeDirs, readSource }: ImportSearch,
): Omit<PreprocessingOptions, 'reporter' | 'generatedHeader'> {
  return {
    libraryHeaders: headers,
    includeDirs,
    readSource,
    defines: { ...(logging !== false && { SITAR_ENABLE_LOGGING: '1' }), ...defines },
  };
}

function declareUnits(program: Program, units: Unit[], preprocessing: Preprocessing, reading: Reading): void {
  const isC = ({ name }: Unit): boolean => C_FILE.test(name) && !reading.takenAsCpp.has(name);
  const unitStarts = new Map<string, number>();
  for (const { name, tokens } of units) {
    unitStarts.set(name, program.eagerGlobals.length);
    if (isC({ name, tokens })) continue;
    const unit = preprocessing.unit(name, tokens);
    checkUnit(program, unit.library);
    if (unit.tokens.length > 0) program.recovering(unit.tokens[0].at, () => checkUnit(program, unit.tokens, name));
  }
  for (const finish of program.afterDeclarations) finish();
  const include = (header: string): Scope => includeLate(program, preprocessing, header);
  if (units.some(isC)) checkCUnits(program, units.filter(isC), preprocessing, reading, include);
  if (reading.hasErrors) return;
  settleWeakSymbols(program);
  scheduleHooks(program, unitStarts, include);
  useReplacedAllocation(program);
}

/** Declares a library header once the model has been checked. */
function includeLate(program: Program, preprocessing: Preprocessing, header: string): Scope {
  checkUnit(program, readHeader(preprocessing, header));
  return program.globalScope;
}

export function allowLateHeaders(program: Program, preprocessing: () => Preprocessing): void {
  program.lateHeaders = lateHeadersOf(program, libraryIndex, (header) => readHeader(preprocessing(), header));
}

function readHeader(preprocessing: Preprocessing, header: string): Token[] {
  const file = new SourceFile('<prelude>', `#include <${header}>\n`, true);
  return preprocessing.unit(file.path, lex(file)).library;
}

function globalFunction(program: Program, name: string): FunctionDecl | undefined {
  return program.globalScope.table
    .all(name)
    .find((entity): entity is FunctionDecl => entity.kind === 'function' && entity.source !== undefined);
}

/** `this_cycle` and `this_phase`, wherever `current_time` has a meaning. */
function timeInBlock(name: string, scope: Scope, at: Location): Expr | undefined {
  if (!CLOCK_NAMES.includes(name) || lookUpUnqualified(scope, 'current_time', at).length === 0) return undefined;
  const method = nameOf(name.slice('this_'.length), at);
  return checkExpression(scope, {
    kind: 'call',
    callee: { kind: 'member', object: nameOf('current_time', at), isArrow: false, name: method, at },
    arguments: [],
    at,
  });
}

function elementIndex(name: string, scope: Scope, at: Location): Expr | undefined {
  if (!INDEX_NAMES.includes(name) || lookUpUnqualified(scope, `__${name}`, at).length === 0) return undefined;
  return checkExpression(scope, nameOf(`__${name}`, at));
}
