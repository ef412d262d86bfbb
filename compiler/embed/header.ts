// Fills in header.h for one model. The build has already put the contract's numbers into it.
import type { Description, HostImport, ModuleType } from '../../contract/description.js';
import { embedHeader } from '../assets.generated.js';
import { cScalar, payloadTypedefs } from './payload-structs.js';

type Passed = HostImport['result'];

/** A name as wasm2c writes it up to wabt 1.0.32. */
const mangled = (name: string): string =>
  `Z_${name.replace(/[^A-Ya-z0-9_]/g, (character) => `Z${character.charCodeAt(0).toString(16).toUpperCase()}`)}`;

/** A name as later versions write it. */
const newlyMangled = (name: string): string =>
  name.replace(/^_|_$|(?<=_)_|\W/g, (character) => `0x${character.charCodeAt(0).toString(16).toUpperCase()}`);

export async function writeHeader(name: string, description: Description, wasm: Uint8Array): Promise<string> {
  const imports = WebAssembly.Module.imports(await WebAssembly.compile(wasm as BufferSource));
  const modules = [...new Set(imports.map(({ module }) => module))].sort();
  const parts: Record<string, string> = {
    MODEL: name,
    OLD: mangled(`${name}_wasm`),
    NEW: newlyMangled(`${name}_wasm`).replaceAll('_', '__'),
    '/* NETS */': netMacros(name, description.types[0]) + payloadTypedefs(name, description),
    '/* FUNCTIONS */': description.imports.map(hostFunction).join('\n\n'),
    '/* IMPORTS */': modules.map((module) => (module === 'host' ? ', &self->host' : ', NULL')).join(''),
  };
  return embedHeader.replace(/\bMODEL|\bOLD|(?<=2c_)NEW|\/\* [A-Z]+ \*\//g, (mark) => parts[mark]);
}

function netMacros(prefix: string, top: ModuleType): string {
  const macros = top.components
    .filter(({ kind }) => kind === 'net')
    .map(({ name, width }) => `#define ${prefix}_WIDTH_${name} ${width}`);
  return ["/* The widths of Top's own nets, in bytes. */", ...macros].join('\n');
}

function hostFunction({ name, parameters, result }: HostImport): string {
  const bridged = [
    'struct SITAR_BY_WABT(Z_model_instance_t, w2c_model)* unused',
    ...parameters.map((type, at) => `${wasmType(type)} a${at}`),
  ];
  const call = `${name}(${parameters.map((type, at) => `(${cType(type)})a${at}`).join(', ')})`;
  return `/* The model calls this, and your program defines it. A pointer is an address in the model's memory. */
${cType(result)} ${name}(${parameters.map(cType).join(', ') || 'void'});
SITAR_IMPORT ${wasmType(result)} SITAR_BY_WABT(Z_model${mangled(name)}, w2c_model_${newlyMangled(name)})(${bridged.join(', ')}) {
  (void)unused;
  ${result === 'void' ? call : `return (${wasmType(result)})${call}`};
}`;
}

function cType(type: Passed): string {
  return type === 'void' ? type : cScalar(type === 'pointer' ? 'u32' : type);
}

function wasmType(type: Passed): string {
  if (type === 'void' || type === 'f32' || type === 'f64') return cType(type);
  return type.endsWith('64') ? 'uint64_t' : 'uint32_t';
}
