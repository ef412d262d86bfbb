// Where the MPI library is looked for.
import { expect, test } from 'vitest';
import { libraryFiles } from '../../host/mpi/world/search.js';
import { project } from '../host/project.js';

const { at } = project({
  'brew/lib/libmpi.40.dylib': '',
  'site/bin/mpiexec': '',
  'site/lib/libmpi.so.12': '',
});

test("the launcher's own library comes before the loader's", () => {
  expect(libraryFiles({}, at('site/bin/hydra_pmi_proxy'))[0]).toBe(at('site/lib/libmpi.so.12'));
});

test("Homebrew's folder is searched, and so is the one beside the mpiexec on the path", () => {
  const files = libraryFiles({ HOMEBREW_PREFIX: at('brew'), PATH: at('site/bin') }, '');
  expect(files).toEqual(expect.arrayContaining([at('brew/lib/libmpi.40.dylib'), at('site/lib/libmpi.so.12')]));
  expect(files[0]).toBe('libmpi.so.40');
});

test("under MPICH's launcher, its library comes before Open MPI's, wherever it is", () => {
  const files = libraryFiles({ PMI_RANK: '0', PATH: at('site/bin') }, '');
  expect(files.indexOf(at('site/lib/libmpi.so.12'))).toBeLessThan(files.indexOf('libmpi.so.40'));
});
