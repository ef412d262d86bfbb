// Which uses of wide text and of locales keep modules on one worker, and that the others print the same on several.
import { describe, expect, test } from 'vitest';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { build, run } from '../compiler/run.js';
import { explain, filesOf, groupsByName, testGroups } from './helpers.js';

const COMMAS = `#include <locale>
  struct Commas@ : std::numpunct<char> { std::string do_grouping() const override { return "\\3"; } };
  inline std::locale commas@() { return std::locale(std::locale(), new Commas@); }`;

const BOUND = {
  'a shared wide string': { shared: 'inline std::wstring text@;', run: "text@ += L'x';" },
  'a shared wide stream': { shared: 'inline std::wostringstream out@;', run: 'out@ << n;' },
  'copies of one locale, which count its users': {
    shared: `${COMMAS} inline const std::locale one@ = commas@();`,
    run: 'std::ostringstream out; out.imbue(one@); out << n;',
  },
  'the hidden state of mbrtowc': { shared: '#include <cwchar>', run: 'n += std::mbrlen("a", 1, nullptr);' },
  'swprintf into a shared array': {
    shared: '#include <cwchar>\ninline wchar_t room@[9];',
    run: 'swprintf(room@, 9, L"%d", n);',
  },
  xalloc: { run: 'n = std::ios_base::xalloc();' },
  wcin: { run: 'std::wcin >> n;' },
};

const FREE = {
  'a wide string and stream each': {
    decl: 'std::u16string text; std::wstringstream both;',
    run: 'text += u"x"; both << n << L" "; both >> n;',
  },
  'a shared wide string that is only printed': {
    shared: '#include <cwchar>\ninline std::wstring name@ = L"µ";',
    run: 'std::wcout << name@ << n; wprintf(L"%ls", name@.c_str()); printf("%ls", name@.c_str());',
  },
  'a locale each': {
    shared: COMMAS,
    decl: 'std::stringstream both;',
    setUp: 'c.both.imbue(commas@());',
    run: 'both << n << 0.5 << " "; both >> n;',
  },
  'a locale that a behavior makes': { shared: COMMAS, run: 'std::ostringstream out; out.imbue(commas@()); out << n;' },
  'the classic locale': { run: "n += std::isalpha('a', std::locale::classic()) + std::toupper('a', std::locale());" },
  'a word of its own stream': { decl: 'std::ostringstream out;', run: 'out.iword(4)++;' },
};

describe('sharing through text', () => {
  const found = groupsByName({ ...BOUND, ...FREE });
  testGroups(found, BOUND, FREE);

  test("a facet of the user's that cout could call binds everything", async () => {
    const shared = `#include <locale>
      struct Counting : std::num_put<char> {
        mutable long count = 0;
        iter_type do_put(iter_type out, std::ios_base& io, char fill, long) const override {
          return num_put::do_put(out, io, fill, count++);
        }
      };`;
    const setUp = 'std::cout.imbue(std::locale(std::locale(), new Counting));';
    const groups = await explain(filesOf([{ shared, setUp, run: 'std::cout << n;' }]));
    expect(groups.map(({ reason }) => reason).join()).toContain('a facet of its own');
  });
});

test('wide and punctuated output is the same on any number of workers', async () => {
  const model = `
    module Top
      submodule_array cell[3] : Cell
      init $for (int i = 0; i < 3; i++) cell[i].id = i;$
    end module
    module Cell
      include $${COMMAS.replaceAll('@', '')}$
      decl $int id = 0;$
      behavior
        $std::cout << 1000 + id << ' '; std::wcout << std::setw(3) << L"µ" << id << std::wstring(2000, L'€') << std::hex;$;
        wait(1, 0);
        $if (id == 1) std::cout.imbue(commas());$;
        $std::cout << 1000 + id << ' ' << 1234.5 << ' '; std::wcout << 255 << std::endl;$;
      end behavior
    end module`;
  const { wasm } = await build({ 'model.sitar': model });
  const first = [0, 1, 2].map((id) => `100${id}   µ${id}${'€'.repeat(2000)}`).join('');
  const expected = Buffer.from(`${first}1000 1234.5 ff\n1,001 1,234.5 ff\n1,002 1,234.5 ff\n`).toString('latin1');
  for (const workers of [1, 3])
    expect((await run(wasm, { cycles: 2, workers, exactWorkers: true })).output.slice(0, expected.length)).toBe(
      expected,
    );
});

test('a model that makes no locale has no code from the headers of locales', () => {
  const block = 'std::stringstream both; std::ofstream file("f"); int n; both << 1.5; both >> n; file.copyfmt(both);';
  const files = { 'model.sitar': `module Top behavior $${block}$; end behavior end module` };
  const functions = [...(checkModel({ files }, new DiagnosticList())?.functions ?? [])];
  const headers = new Set(functions.map(({ at }) => at.file.path));
  expect(headers).toContain('sstream');
  expect([...headers].filter((header) => /facet|^__locale\.h|wide|unicode/.test(header))).toEqual([]);
});
