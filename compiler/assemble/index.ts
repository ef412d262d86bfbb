// The last stage: compiles the generated AssemblyScript together with the kernel, and adds the model's static data and
// description to the module. The target chooses the kernel's entry file and a set of options in asconfig.json.
import { concatenate, customSection } from '../../common/wasm-format.js';
import type { Description } from '../../contract/description.js';
import { STATIC_DATA_START } from '../../contract/layout.js';
import { DESCRIPTION_SECTION, STATIC_DATA_HEADER, STATIC_DATA_SECTION, initialPages } from '../../contract/sections.js';
import { asconfig, kernel } from '../assets.generated.js';
import { writeMap } from '../embed/map.js';
import { ENTRY_FILE, isGenerated } from '../emit/files.js';
import type { Emitted } from '../emit/index.js';
import type { SeparateProgram } from '../emit/separate.js';
import type { UserCode } from '../emit/user-code.js';
import type { FunctionStore } from '../options.js';
import { CompileError } from '../source/compile-error.js';
import type { DiagnosticList } from '../source/diagnostic.js';
import { CONFIG_FILE, runAsc, type AscError, type AscJob } from './asc.js';
import { codeMapSection } from './code-map.js';
import { mayRunLong, withCompilationHints } from './compilation-hints.js';
import type { Describe, Finished, Finishing } from './finish.js';
import { withBranchHints } from './hints.js';
import { dataSection, nameSection, takeSegments, type Segment } from './sections.js';
import { compileSeparately, type Compile } from './separate.js';
import { FLAGS_WITH_USER_CODE, FLAGS_WITHOUT_USER_CODE, userSources } from './user-sources.js';

export interface Program extends Pick<Finishing, 'optimizesFully'> {
  sources: Emitted['sources'];
  functions?: Emitted['functions'];
  origins?: Emitted['origins'];
  /** It is compiled in place of `sources`. */
  separate?: SeparateProgram;
  functionStore?: FunctionStore;
  /** The first bytes of the static data, which starts at `STATIC_DATA_START`. */
  staticData: Uint8Array;
  /** The size of all the static data, if zeros follow `staticData`. */
  staticSize?: number;
  description: Description;
  userCode?: UserCode;
  /** It is built with `--checked`, and needs the kernel's part of that. */
  isChecked?: boolean;
}

export interface Assembly {
  wasm?: Uint8Array;
  /** Everything that the AssemblyScript compiler read, by relative path. */
  sources: Record<string, string>;
}

/** The exports of a target's entry file are the module's. */
export const TARGET_FLAGS = {
  default: ['kernel-as/exports.ts', '--target', 'default'],
  debug: ['kernel-as/debug/exports.ts', '--target', 'default'],
  embed: ['kernel-as/embed/exports.ts', '--target', 'embed'],
  native: ['kernel-as/embed/native.ts', '--target', 'native'],
};

const aligned = (address: number): number => Math.ceil(address / 64) * 64;
const endOfData = ({ staticData, staticSize = 0 }: Program): number =>
  STATIC_DATA_START + Math.max(staticSize, staticData.length);

/** Compiles the generated source with the kernel, into a complete `model.wasm`. */
export async function assemble(program: Program, diagnostics: DiagnosticList): Promise<Assembly> {
  const sources = sourceFiles(program);
  const flags = TARGET_FLAGS[program.description.debug ? 'debug' : 'default'];
  const module = await compileCode(sources, flags, endOfData(program), program, diagnostics);
  if (!module) return { sources };
  // Each worker's instance applies the data segments again. Ours are constant, but the user's may not be.
  const { code, segments } = program.userCode ? takeSegments(module.code) : { code: module.code, segments: [] };
  const size = Math.max(endOfData(program), ...segments.slice(-1).map(endOf)) - STATIC_DATA_START;
  const header = new Uint8Array(STATIC_DATA_HEADER);
  new DataView(header.buffer).setUint32(0, size, true);
  const { functions, origins } = program;
  const wasm = concatenate([
    code,
    nameSection(module.names),
    ...(functions && origins ? [codeMapSection({ ...module, code }, { functions, origins })] : []),
    customSection(DESCRIPTION_SECTION, new TextEncoder().encode(JSON.stringify(program.description))),
    customSection(STATIC_DATA_SECTION, concatenate([header, withoutFinalZeros(imageOf(program, segments))])),
  ]);
  return { wasm, sources };
}

/** As `assemble`, for a module that needs no JavaScript. `functions` has the name of each function, by its index. */
export async function assembleEmbedded(
  program: Program,
  diagnostics: DiagnosticList,
  target: 'embed' | 'native' = 'embed',
): Promise<Assembly & { functions?: string[] }> {
  const address = aligned(endOfData(program));
  const map = { address, bytes: writeMap(program.description, address) };
  const sources = sourceFiles(program);
  const flags = [...TARGET_FLAGS[target], '--use', `MODEL_MAP_ADDRESS=${address}`];
  const module = await compileCode(sources, flags, endOf(map), program, diagnostics, target);
  if (!module) return { sources };
  const { code, segments } = takeSegments(module.code);
  const statics = { address: STATIC_DATA_START, bytes: withoutFinalZeros(program.staticData) };
  const filled = [statics, map, ...segments].filter(({ bytes }) => bytes.length > 0);
  return {
    wasm: concatenate([code, dataSection(filled), nameSection(module.names)]),
    sources,
    functions: module.names,
  };
}

function sourceFiles({ sources, userCode, isChecked, description }: Program): Record<string, string> {
  const files: Record<string, string> = { ...sources, [CONFIG_FILE]: asconfig };
  for (const [name, text] of Object.entries(kernel)) files[`kernel-as/${name}`] = text;
  if (isChecked) files['kernel-as/checked/index.ts'] = kernel['checked/on.ts'];
  if (description.hasClocks) files['kernel-as/clocks/index.ts'] = kernel['clocks/on.ts'];
  if (description.hasLatency) {
    files['kernel-as/latency/index.ts'] = kernel['latency/on.ts'];
    files['kernel-as/latency/exports.ts'] = kernel['latency/exports-on.ts'];
  }
  return userCode ? { ...files, ...userSources(userCode) } : files;
}

function endOf({ address, bytes }: Segment): number {
  return address + bytes.length;
}

function imageOf({ staticData }: Program, segments: Segment[]): Uint8Array {
  const last = segments.at(-1);
  if (!last) return staticData;
  const image = new Uint8Array(endOf(last) - STATIC_DATA_START);
  image.set(staticData);
  for (const { address, bytes } of segments) image.set(bytes, address - STATIC_DATA_START);
  return image;
}

function withoutFinalZeros(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

/** Gives undefined after errors in the user's AssemblyScript. */
async function compileCode(
  files: Record<string, string>,
  targetFlags: string[],
  dataEnd: number,
  { userCode, functions, optimizesFully, separate, functionStore }: Program,
  diagnostics: DiagnosticList,
  target: keyof typeof TARGET_FLAGS = 'default',
): Promise<(Finished & { names: string[] }) | undefined> {
  const flags = [...targetFlags, '--memoryBase', String(aligned(dataEnd))];
  // With the user's code, asc works out the memory's size from its data segments.
  if (userCode) flags.push(...FLAGS_WITH_USER_CODE);
  else flags.push(...FLAGS_WITHOUT_USER_CODE, '--initialMemory', String(initialPages(dataEnd - STATIC_DATA_START)));
  const describe: Describe = (name) => functions?.get(name) ?? { name };
  const marksLines = target === 'default';
  const job = { files, flags, hasUserCode: userCode !== undefined, marksLines, describe, optimizesFully };
  const { module, errors } = separate
    ? { module: await compileSeparately(separate, compilerFor(job), describe, functionStore), errors: [] }
    : await runAsc(job);
  if (module) {
    const names = module.functions.map((name) => describe(name).name);
    // wasm2c drops the sections of hints, so native code takes its hints from their markers.
    if (target === 'native') return { ...module, names };
    const hinted = withBranchHints(module);
    return { ...hinted, code: withCompilationHints(hinted.code, mayRunLong(module.functions, functions)), names };
  }
  if (!userCode) throw generatedCodeError(errors[0], files);
  const own = errors.filter(({ file = '' }) => userCode.files.has(file));
  // An error in a generic function of asc's library has no place in the user's files.
  for (const { message, file = '', offset = 0 } of own.length > 0 ? own : errors) {
    const [first] = userCode.files.values();
    const at = { file: userCode.files.get(file) ?? first, offset: own.length > 0 ? offset : 0 };
    diagnostics.error(new CompileError(own.length > 0 || !file ? message : `${message} (in ${file})`, at));
  }
  return undefined;
}

function compilerFor(job: AscJob): Compile {
  const kernel = Object.entries(job.files).filter(([name]) => !isGenerated(name.replace('.ts', '')));
  return async (entry, isWhole, steps) => {
    const files = { ...Object.fromEntries(kernel), [ENTRY_FILE]: entry };
    // The kernel's constant data has its place only in the whole module, so nothing that is inlined may refer to it.
    const flags = isWhole ? job.flags : [...TARGET_FLAGS.default.slice(1), ...FLAGS_WITHOUT_USER_CODE];
    const { module, errors } = await runAsc({ ...job, ...steps, files, flags });
    if (!module) throw generatedCodeError(errors[0], files);
    return module;
  };
}

function generatedCodeError(
  { message, file = ENTRY_FILE, offset = 0 }: AscError,
  files: Record<string, string>,
): Error {
  const text = files[file]?.slice(offset, offset + 80).split('\n')[0];
  return new Error(`the generated code doesn't compile: ${message} (${file}: ${text})`);
}
