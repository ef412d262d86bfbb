// Turns the sources of a normal build into those of a module that needs neither threads nor a JavaScript host.

/** Only a JavaScript host has a use for these. */
const WITHOUT_CLOCKS = `export * from './host-imports';
export function clock(): f64 { return 0; }
export function sliceIsOver(): bool { return false; }
export function planPhases(newTop: i32, stack: usize, done: i32): i32 { return 1; }
export function runsAlone(site: i32): bool { return true; }
`;

const SHARING_OPTIONS = [
  'enable',
  'importMemory',
  'noExportMemory',
  'sharedMemory',
  'maximumMemory',
  'zeroFilledMemory',
];

export function forEmbedding(files: Record<string, string>, mapAddress: number): Record<string, string> {
  const config = JSON.parse(files['asconfig.json']) as { options: Record<string, unknown> };
  for (const name of SHARING_OPTIONS) delete config.options[name];
  // wasm2c counts a memory's bytes in 32 bits.
  config.options.maximumMemory = 65535;
  const withoutAtomics = Object.entries(files)
    .filter(([name, text]) => /^kernel-as\/[^/]+$/.test(name) && /\batomic\./.test(text))
    .map(([name, text]) => [name, `import { atomic } from './embed/atomic'; ${text}`]);
  return {
    ...files,
    ...Object.fromEntries(withoutAtomics),
    'asconfig.json': JSON.stringify(config, undefined, 2),
    'kernel-as/imports.ts': WITHOUT_CLOCKS,
    'kernel-as/host-imports.ts': files['kernel-as/imports.ts'],
    'model.ts': `${files['model.ts'].replace('kernel-as/exports', 'kernel-as/embed/exports')}
@global const MODEL_MAP: usize = ${mapAddress};
`,
  };
}
