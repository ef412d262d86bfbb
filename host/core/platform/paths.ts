// Paths as text, for the files that aren't on a disk.

/** `a/b` from `./a//c/../b`. */
export function normalise(path: string): string {
  const isAbsolute = path.startsWith('/');
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..' && (isAbsolute || (steps.length > 0 && steps.at(-1) !== '..'))) steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return (isAbsolute ? '/' : '') + steps.join('/');
}

/** The absolute path that `name` has in `folder`. */
export function resolve(folder: string, name: string): string {
  return normalise(name.startsWith('/') ? name : `${folder}/${name}`);
}

export const parentOf = (path: string): string => resolve(path, '..');
