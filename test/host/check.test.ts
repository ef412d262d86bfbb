import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from './project.js';

const { at, sitar } = project({
  'model.sitar': `module Top
  submodule a, b, c : Counter
  include $#include <fstream>$
  decl $int total = 0;$
  init $std::string name; std::ifstream("choice.txt") >> name; cout << "noise";
    a.total = &total; (name == "c" ? c : b).total = &total;
    std::ofstream("made.txt") << 1; std::ofstream("choice.txt", std::ios::app) << "more"; remove("kept.txt");$
end module
module Counter
  decl $int* total = nullptr;$
  behavior $if (total) ++*total;$; end behavior
end module`,
  'wrong.sitar': 'module Top\n  submodule a : Absent\nend module',
  'choice.txt': 'c',
  'kept.txt': '',
});

describe('sitar check', { timeout: 60_000 }, () => {
  test('says nothing of a good model, and locates a mistake', () => {
    expect(sitar('check model.sitar')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(sitar('check wrong.sitar')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^wrong.sitar:2:/) });
    const { status, stdout } = sitar('check wrong.sitar --json');
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { diagnostics: [{ line: 2 }], groups: [] }]);
  });

  test('explains groups from an init that reads files, but neither prints nor writes', () => {
    const before = fs.readdirSync(at('.'));
    expect(JSON.parse(sitar('check model.sitar --json').stdout).groups).toMatchObject([
      { modules: ['TOP.a', 'TOP.c'], reason: expect.stringContaining('TOP.total'), place: { line: 11 } },
    ]);
    expect(sitar('check model.sitar --explain').stdout).toMatch(
      /^group 1, of 2 modules: TOP.a, TOP.c\n {2}model.sitar:11:.*\n {2}way out: .*\n\n3 modules .* 2 workers.\n$/,
    );
    expect(fs.readdirSync(at('.'))).toEqual(before);
    expect(fs.readFileSync(at('choice.txt'), 'utf8')).toBe('c');
  });
});
