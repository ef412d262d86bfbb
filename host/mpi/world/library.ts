// Loads the system's MPI library. Its handles and constants come in three kinds: those of MPI 5's standard ABI, Open MPI's,
// and those of MPICH and its relatives.
import { createRequire } from 'node:module';
import { libraryFiles } from './search.js';

/** An int for MPICH and its relatives, and otherwise as wide as an address. */
export type Handle = bigint | number;
export type Argument = Handle | ArrayBufferView | string | null;
export type Call = (...values: Argument[]) => void;

/** MPI isn't installed, or doesn't work. */
export class MpiError extends Error {}

interface Constants {
  world: Handle;
  byte: Handle;
  double: Handle;
  minimum: Handle;
  noStatus: bigint | null;
  threadFunneled: number;
}

export interface Library extends Constants {
  /** `parameters` has a letter for each: `p` a pointer, `i` an int and `h` a handle. An error ends the whole job. */
  declare(name: string, parameters: string): Call;
  /** Reads a handle that a call has stored. */
  readHandle(room: BigUint64Array): Handle;
}

// As much of koffi as is used, so that the package builds without it.
interface SharedObject {
  func(name: string, result: string, parameters: string[]): Call;
  symbol(name: string): bigint;
}

interface Koffi {
  /** With null, it gives the libraries that the process has already. */
  load(file: string | null, options?: { global: boolean }): SharedObject;
}

const STANDARD_ABI_VERSION = 1;
const STANDARD_ABI = {
  world: 0x101n,
  byte: 0x247n,
  double: 0x214n,
  minimum: 0x22n,
  noStatus: null,
  threadFunneled: 1024,
};
const MPICH_ABI = {
  world: 0x44000000,
  byte: 0x4c00010d,
  double: 0x4c00080b,
  minimum: 0x58000002,
  noStatus: 1n,
  threadFunneled: 1,
};
const RTLD_LAZY = 1;
const RTLD_NODELETE = process.platform === 'darwin' ? 0x80 : 0x1000;

export function loadLibrary(): Library {
  const { object, file } = openLibrary(loadKoffi());
  if (!hasSymbol(object, 'MPI_Iallreduce'))
    throw new MpiError(`--mpi needs a library that implements MPI 3, and ${file} doesn't`);
  const constants = constantsOf(object, file);
  const hasIntHandles = typeof constants.world === 'number';
  const types: Record<string, string> = { p: 'void *', i: 'int', h: hasIntHandles ? 'int' : 'void *' };
  return {
    ...constants,
    declare: (name, parameters) =>
      object.func(
        name,
        'int',
        Array.from(parameters, (letter) => types[letter]),
      ),
    readHandle: (room) => (hasIntHandles ? new Int32Array(room.buffer)[0] : room[0]),
  };
}

/** The standard ABI comes first, since such a library may be a layer over one of the others, whose symbols then show too. */
function constantsOf(object: SharedObject, file: string): Constants {
  const [major, minor] = [Int32Array.of(-1), Int32Array.of(-1)];
  // This may be asked before MPI_Init. An MPI 5 library with an ABI of its own answers -1.
  if (hasSymbol(object, 'MPI_Abi_get_version'))
    object.func('MPI_Abi_get_version', 'int', ['void *', 'void *'])(major, minor);
  if (major[0] === STANDARD_ABI_VERSION) return STANDARD_ABI;
  if (major[0] < 0 && hasSymbol(object, 'MPIR_Dup_fn')) return MPICH_ABI;
  if (major[0] < 0 && hasSymbol(object, 'ompi_mpi_comm_world'))
    return {
      world: object.symbol('ompi_mpi_comm_world'),
      byte: object.symbol('ompi_mpi_byte'),
      double: object.symbol('ompi_mpi_double'),
      minimum: object.symbol('ompi_mpi_op_min'),
      noStatus: null,
      threadFunneled: 1,
    };
  throw new MpiError(
    `${file} has an ABI that --mpi doesn't know; give the path of a library with Open MPI's, MPICH's, ` +
      `or version ${STANDARD_ABI_VERSION} of the standard one in SITAR_MPI_LIBRARY`,
  );
}

function loadKoffi(): Koffi {
  try {
    return createRequire(import.meta.url)('koffi') as Koffi;
  } catch {
    throw new MpiError("--mpi needs the optional package koffi; add it beside sitar-wasm with 'npm install koffi'");
  }
}

function openLibrary(koffi: Koffi): { object: SharedObject; file: string } {
  const { SITAR_MPI_LIBRARY: given } = process.env;
  let reason = '';
  for (const file of given ? [given] : libraryFiles()) {
    let object: SharedObject;
    try {
      // Open MPI's plug-ins look for its symbols.
      object = koffi.load(file, { global: true });
    } catch (error) {
      reason = (error as Error).message;
      continue;
    }
    keepLoaded(koffi, file);
    return { object, file };
  }
  throw new MpiError(
    `--mpi needs an MPI library, and ${given ? `SITAR_MPI_LIBRARY names none (${reason})` : 'none was found'}; ` +
      "install Open MPI ('apt install openmpi-bin'), or give the path of libmpi in SITAR_MPI_LIBRARY",
  );
}

/** koffi closes a library as its thread ends. But UCX has by then hooked functions such as munmap, which Node still calls. */
function keepLoaded(koffi: Koffi, file: string): void {
  if (process.platform === 'win32') return;
  koffi.load(null).func('dlopen', 'void *', ['str', 'int'])(file, RTLD_LAZY | RTLD_NODELETE);
}

function hasSymbol(object: SharedObject, name: string): boolean {
  try {
    return Boolean(object.symbol(name));
  } catch {
    return false;
  }
}
