import { expect, it } from 'vitest';
import { buildAndRun } from '../compiler/run.js';

const moduleText = (name) => `module ${name} // naïve
  include $#define WORD \\
    "café"
  $
\tbehavior $cout << WORD << R"(é
)" << "\\u00e9" << sizeof("é") << endl;$ end behavior
end module`;

it('prints the same from files however they are saved, and keeps the bytes of Latin-1', async () => {
  const files = {
    'plain.sitar': moduleText('A'),
    'my modèle/windows.sitar': Buffer.from(`\uFEFF${moduleText('B').replaceAll('\n', '\r\n')}`),
    'wide.sitar': Buffer.from(`\uFEFF${moduleText('C').replaceAll('\n', '\r\n')}`, 'utf16le'),
    'latin.sitar': Buffer.from(moduleText('D'), 'latin1'),
    'top.sitar': 'module Top submodule a : A submodule b : B submodule c : C submodule d : D end module',
  };
  const { output } = await buildAndRun(files);
  const [unicode, latin] = ['caf\xc3\xa9\xc3\xa9\n\xc3\xa93\n', 'caf\xe9\xe9\n\xc3\xa92\n'];
  expect(output.split('\nSimulation')[0]).toBe(unicode.repeat(3) + latin);
});
