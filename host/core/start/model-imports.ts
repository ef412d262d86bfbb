// Adapts the functions that the caller supplies for the model's undefined `extern "C"` declarations to wasm's types.
import type { Description, HostImport } from '../../../contract/description.js';
import { LoadError, placeOf } from '../api/errors.js';
import type { ImportedFunction } from '../api/options.js';

type WasmValue = number | bigint;

export function modelImports(
  description: Description,
  supplied: Record<string, ImportedFunction>,
): WebAssembly.ModuleImports {
  const entries = description.imports.map((declared) => {
    const { name, site } = declared;
    if (Object.hasOwn(supplied, name) && typeof supplied[name] === 'function')
      return [name, adapt(declared, supplied[name])] as const;
    const reason = `'${name}' is declared extern "C", but the model doesn't define it and the host doesn't supply it`;
    throw new LoadError(reason, placeOf(description, site));
  });
  return Object.fromEntries(entries);
}

function adapt({ name, parameters, result }: HostImport, implementation: ImportedFunction): CallableFunction {
  return (...values: WasmValue[]): WasmValue | undefined => {
    const returned = implementation(...(values.map((value, index) => fromWasm(parameters[index], value)) as never[]));
    if (result === 'void') return undefined;
    if (typeof returned !== 'number' && typeof returned !== 'bigint' && typeof returned !== 'boolean')
      throw new TypeError(`the import '${name}' must return a number, not ${String(returned)}`);
    return toWasm(result, returned);
  };
}

function fromWasm(type: HostImport['result'], value: WasmValue): WasmValue | boolean {
  if (typeof value === 'bigint') return type === 'u64' ? BigInt.asUintN(64, value) : value;
  if (type === 'bool') return value !== 0;
  return type === 'u32' || type === 'pointer' ? value >>> 0 : value;
}

function toWasm(type: HostImport['result'], value: WasmValue | boolean): WasmValue {
  switch (type) {
    case 'i64':
    case 'u64':
      return BigInt(typeof value === 'number' ? Math.trunc(value) : value);
    case 'bool':
      return value ? 1 : 0;
    case 'i8':
      return (Number(value) << 24) >> 24;
    case 'u8':
      return Number(value) & 0xff;
    case 'i16':
      return (Number(value) << 16) >> 16;
    case 'u16':
      return Number(value) & 0xffff;
    default:
      return Number(value);
  }
}
