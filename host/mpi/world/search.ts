// Lists the places in which the MPI library may be, starting with those that most probably go with the launcher.
import fs from 'node:fs';
import path from 'node:path';

const OPEN_MPI_FILES = ['libmpi.so.40', 'libmpi.40.dylib'];
const MPICH_FILES = ['libmpi.so.12', 'libmpich.so.12', 'libmpi.12.dylib'];
const OTHER_FILES = ['libmpi_abi.so.1', 'libmpi_abi.1.dylib', 'libmpi.so', 'libmpi.dylib'];
/** Homebrew's, on Apple's and on Intel's processors and on Linux. The loader searches none of them. */
const HOMEBREW_PREFIXES = ['/opt/homebrew', '/usr/local', '/home/linuxbrew/.linuxbrew'];
/** The programs that start ranks on a machine. */
const LAUNCHER = /^(mpirun|mpiexec|orterun|orted|prterun|prted?|hydra_(pmi|bstrap)_proxy)\b/;

/** A bare name is for the loader to find. */
export function libraryFiles(env = process.env, launcher = runningLauncher()): string[] {
  const { PMI_RANK, OMPI_COMM_WORLD_RANK, HOMEBREW_PREFIX, PATH = '' } = env;
  // Where both are installed, the launcher's variables tell which is meant.
  const prefersMpich = PMI_RANK !== undefined && OMPI_COMM_WORLD_RANK === undefined;
  const onPath = PATH.split(path.delimiter).find((folder) => fs.existsSync(path.join(folder, 'mpiexec')));
  const prefixes = [onPath && path.dirname(onPath), HOMEBREW_PREFIX, ...HOMEBREW_PREFIXES];
  const under = (prefix: string | undefined, files: string[]): string[] =>
    prefix ? files.map((file) => path.join(prefix, 'lib', file)).filter((file) => fs.existsSync(file)) : [];
  const anywhere = (files: string[]): string[] => [...files, ...prefixes.flatMap((prefix) => under(prefix, files))];
  const [likely, unlikely] = prefersMpich ? [MPICH_FILES, OPEN_MPI_FILES] : [OPEN_MPI_FILES, MPICH_FILES];
  const ofLauncher = under(launcher && path.dirname(path.dirname(launcher)), [...likely, ...unlikely, ...OTHER_FILES]);
  return [...ofLauncher, ...[likely, unlikely, OTHER_FILES].flatMap(anywhere)];
}

/** The launcher's program among this process's ancestors. Only Linux tells. */
function runningLauncher(): string | undefined {
  try {
    for (let pid = process.ppid; pid > 1;) {
      const program = fs.readlinkSync(`/proc/${pid}/exe`);
      if (LAUNCHER.test(path.basename(program))) return program;
      pid = Number(/^PPid:(.*)$/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1]);
    }
  } catch {
    // The ancestor is another user's, as Slurm's daemon is.
  }
  return undefined;
}
