// Finds the system's MPI library. The standard leaves its handles open, and they come in two kinds.
import { createRequire } from 'node:module';

/** An address for Open MPI, and a number for MPICH and its relatives. */
export type Handle = bigint | number;
export type Argument = Handle | ArrayBufferView | null;
export type Call = (...values: Argument[]) => void;

/** MPI isn't installed, or doesn't work. */
export class MpiError extends Error {}

export interface Library {
  /** `parameters` has a letter for each: `p` a pointer, `i` an int and `h` a handle. An error ends the whole job. */
  declare(name: string, parameters: string): Call;
  /** Reads a handle that a call has stored. */
  readHandle(room: BigUint64Array): Handle;
  world: Handle;
  byte: Handle;
  double: Handle;
  minimum: Handle;
  noStatus: bigint | null;
}

// As much of koffi as is used, so that the package builds without it.
interface SharedObject {
  func(name: string, result: string, parameters: string[]): Call;
  symbol(name: string): bigint;
}

interface Koffi {
  load(file: string, options: { global: boolean }): SharedObject;
}

const OPEN_MPI_FILES = ['libmpi.so.40', 'libmpi.40.dylib'];
const MPICH_FILES = ['libmpi.so.12', 'libmpich.so.12', 'libmpi.12.dylib'];
const OTHER_FILES = ['libmpi.so', 'libmpi.dylib'];
const MPICH_HANDLES = { world: 0x44000000, byte: 0x4c00010d, double: 0x4c00080b, minimum: 0x58000002, noStatus: 1n };

export function loadLibrary(): Library {
  const object = openLibrary(loadKoffi());
  const isOpenMpi = hasSymbol(object, 'ompi_mpi_comm_world');
  if (!hasSymbol(object, 'MPI_Iallreduce')) throw new MpiError('--mpi needs a library that implements MPI 3');
  const types: Record<string, string> = { p: 'void *', i: 'int', h: isOpenMpi ? 'void *' : 'int' };
  const declare = (name: string, parameters: string): Call =>
    object.func(
      name,
      'int',
      Array.from(parameters, (letter) => types[letter]),
    );
  if (!isOpenMpi) return { declare, readHandle: (room) => new Int32Array(room.buffer)[0], ...MPICH_HANDLES };
  return {
    declare,
    readHandle: (room) => room[0],
    world: object.symbol('ompi_mpi_comm_world'),
    byte: object.symbol('ompi_mpi_byte'),
    double: object.symbol('ompi_mpi_double'),
    minimum: object.symbol('ompi_mpi_op_min'),
    noStatus: null,
  };
}

function loadKoffi(): Koffi {
  try {
    return createRequire(import.meta.url)('koffi') as Koffi;
  } catch {
    throw new MpiError("--mpi needs the optional package koffi; add it beside sitar-wasm with 'npm install koffi'");
  }
}

function openLibrary(koffi: Koffi): SharedObject {
  const { SITAR_MPI_LIBRARY: given, PMI_RANK, OMPI_COMM_WORLD_RANK } = process.env;
  // Where both are installed, the launcher tells which is meant.
  const prefersMpich = PMI_RANK !== undefined && OMPI_COMM_WORLD_RANK === undefined;
  const usual = prefersMpich ? [...MPICH_FILES, ...OPEN_MPI_FILES] : [...OPEN_MPI_FILES, ...MPICH_FILES];
  let reason = '';
  for (const file of given ? [given] : [...usual, ...OTHER_FILES]) {
    try {
      // Open MPI's plug-ins look for its symbols.
      return koffi.load(file, { global: true });
    } catch (error) {
      reason = (error as Error).message;
    }
  }
  throw new MpiError(
    `--mpi needs an MPI library, and ${given ? `SITAR_MPI_LIBRARY names none (${reason})` : 'none was found'}; ` +
      "install Open MPI ('apt install openmpi-bin'), or give the path of libmpi in SITAR_MPI_LIBRARY",
  );
}

function hasSymbol(object: SharedObject, name: string): boolean {
  try {
    return Boolean(object.symbol(name));
  } catch {
    return false;
  }
}
