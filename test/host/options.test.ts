import { expect, test } from 'vitest';
import { readCount } from '../../common/whole-number.js';
import { command as compile } from '../../host/cli/commands/compile.js';
import { command as translate } from '../../host/cli/commands/translate.js';
import { Arguments } from '../../host/cli/options/command.js';
import { wholeNumbers } from '../../host/sweep/plan/values.js';

test.each(['2500000', '2_500_000', '25_00_000', '25e5', '2.5e6', '2.50E+6', '2_500e3', '0x26_25a0'])(
  '%s is a count',
  (text) => {
    expect(readCount(text)).toBe(2_500_000);
    expect(new Arguments(compile, ['--output', text]).count('output', 0, Infinity)).toBe(2_500_000);
    expect(wholeNumbers('the seed', text, 1e9)).toEqual([2_500_000]);
  },
);

test.each([
  '',
  '-1',
  '2.5',
  '1.0',
  '1e-1',
  '1.25e1',
  '1.00000000000000000001e3',
  '1e999',
  '_1',
  '1_',
  '1__0',
  '0x',
  '0b2',
])("'%s' is no count", (text) => expect(readCount(text)).toBeUndefined());

test("the drop-in commands take the reference's options cut short", () => {
  const given = new Arguments(compile, '--ou=sim --d a --dir b --m m.cpp --c -O3 --li m --op --n'.split(' '));
  expect(['output', 'directory', 'main_file', 'cflags', 'libs'].map((name) => given.all(name))).toEqual([
    ['sim'],
    ['a', 'b'],
    ['m.cpp'],
    [' -O3'],
    ['m'],
  ]);
  expect([given.flag('openmp'), given.flag('logging'), given.flag('native')]).toEqual([true, false, undefined]);
  expect(new Arguments(translate, ['a.sitar', '--o', 'out']).one('output')).toBe('out');
});

test('an abbreviation must fit one option, and a value is never taken for one', () => {
  expect(() => new Arguments(compile, ['--o', 'sim'])).toThrow("'--o' could be --output or --openmp");
  expect(new Arguments(compile, ['--cfl', '--o']).all('cflags')).toEqual([' --o']);
});
