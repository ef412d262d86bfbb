import { describe, expect, it } from 'vitest';
import { Preprocessing } from '../../compiler/cpp/preprocess/index.js';
import { readModel } from '../../compiler/sitar/index.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { SourceFile } from '../../compiler/source/source-file.js';
import { translateModel } from '../../compiler/translate/index.js';
import { planPasses } from '../../compiler/translate/passes.js';
import { LoweredBehavior } from '../../compiler/translate/statements.js';

const filesOf = (text) => [new SourceFile('m.sitar', text)];
const translate = (text) => translateModel(filesOf(text), new DiagnosticList());
const behavior = (statements, members = '') => `module Top ${members} behavior ${statements} end behavior end module`;

/** Each unit's preprocessed text, without spaces. */
function unitsOf(text) {
  const translation = translate(text);
  const preprocessing = new Preprocessing({
    libraryHeaders: { 'sitar_module.h': '' },
    readSource: () => undefined,
    includeDirs: [],
    defines: {},
    generatedHeader: translation.header,
    reporter: new DiagnosticList(),
  });
  const join = (tokens) => tokens.map((token) => token.text).join('');
  return Object.fromEntries(
    translation.units.map(({ name, tokens }) => [name, join(preprocessing.unit(name, tokens).tokens)]),
  );
}

it("gives a behavior's flow, with functions named after their lines", () => {
  const { classes } = translate(behavior('$a;$; $b;$;\ndo wait(n, 1); nothing\nwhile x end do; [wait || wait(2, p)]'));
  expect(classes.get('Top').behavior).toMatchObject([
    { kind: 'code', code: '__block_1' },
    { kind: 'code', code: '__block_1_2' },
    {
      kind: 'loop',
      body: [{ kind: 'wait', cycles: '__cycles_2', phases: 1 }, { kind: 'nothing' }],
      condition: '__condition_3',
    },
    {
      kind: 'parallel',
      branches: [[{ kind: 'wait', cycles: 0, phases: 1 }], [{ kind: 'wait', cycles: 2, phases: '__phases_3' }]],
    },
  ]);
});

it.each([
  ['not a == b', '!((a)==(b))'],
  ['-$a + b$ * 2', '(-a+b)*(2)'],
  ['a or this_phase and f(x)', '(a)||(current_time.phase())&&(f((x)))'],
])('pastes the condition %s', (condition, cpp) => {
  expect(unitsOf(behavior(`wait until ${condition}`)).Top).toContain(`static_cast<bool>(${cpp})`);
});

describe('units', () => {
  const units = unitsOf(`
    module Top submodule c : Child submodule g : Generic<> behavior $A; B; C;$ end behavior end module
    module Generic parameter int N = 1 init $#define C fromTemplate$ end module
    module Child include $#define A fromInclude$ init $#define B fromInit
      childInit();$ end module`);

  it('are those without parameters, children first', () => expect(Object.keys(units)).toEqual(['Child', 'Top']));

  it("see a child's constructor only if it is a template", () => {
    expect(units.Top).toContain('fromInclude;B;fromTemplate;');
    expect([units.Child, units.Top].map((text) => text.includes('childInit'))).toEqual([true, false]);
  });
});

it("keeps the user's macros out of generated code", () => {
  const { Top } = unitsOf(behavior('wait(1, 0); $time;$', 'include $#define time oops\n#define cout oops$'));
  expect(Top.match(/oops/g)).toHaveLength(1);
});

it('leaves to C++ only the checks that depend on it', () => {
  const model = (size) => `module Top inport p net_array n[${size}] : capacity 1 p <= n[1] end module`;
  expect(unitsOf(model('SIZE')).Top).toMatch(/static_assert.*__element/);
  expect(unitsOf(model('2')).Top).not.toMatch(/static_assert|__element/);
});

describe('passes', () => {
  const procedures = `
    procedure Inner behavior wait end behavior end procedure
    procedure Plain procedure i : Inner behavior run i end behavior end procedure
    procedure Polls behavior wait until ready end behavior end procedure `;
  const planOf = (text, name) => {
    const { definitions } = readModel(filesOf(procedures + text), new DiagnosticList());
    return planPasses([...definitions.values()].map((item) => new LoweredBehavior(item)))(definitions.get(name));
  };

  it.each([
    ['wait until this_phase == N', 'parameter int N = 1', false],
    ['wait until this_phase == N', '', true],
    ['wait until $1$', '', true],
    ['run p', 'procedure p : Polls', true],
    ['[run p || run q]', 'procedure p, q : Plain', false],
    ['[run p || run p]', 'procedure p : Plain', true],
  ])('of %s, with "%s", repeat: %s', (statements, members, repeats) => {
    expect(planOf(behavior(statements, members), 'Top').repeats).toBe(repeats);
  });

  it('need timers only in a procedure that may not get one go in each', () => {
    const stops = 'procedure Stops procedure i : Inner behavior [run i || stop behavior] end behavior end procedure ';
    expect(planOf(behavior('run p; run p', 'procedure p : Plain'), 'Inner').isIrregular).toBe(false);
    expect(planOf(behavior('[run p || run p]', 'procedure p : Plain'), 'Inner').isIrregular).toBe(true);
    expect(planOf(stops + behavior('run p', 'procedure p : Stops'), 'Inner').isIrregular).toBe(true);
  });
});
