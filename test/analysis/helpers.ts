import { beforeAll, expect, test } from 'vitest';
import { analyse } from '../../compiler/analysis/index.js';
import { generate } from '../../compiler/generate.js';
import { compile } from '../../compiler/index.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { warnAboutWiring } from '../../compiler/sitar/elaborate/warn-wiring.js';
import { readModel } from '../../compiler/sitar/index.js';
import { decodeSource } from '../../compiler/source/decode-source.js';
import { DiagnosticList, formatDiagnostic } from '../../compiler/source/diagnostic.js';
import { FilteredDiagnostics } from '../../compiler/source/silencing.js';
import { explainOn } from '../../host/core/dry-run.js';
import { MemoryFiles } from '../../host/core/platform/memory-files.js';

const INCLUDES = [
  'algorithm',
  'cstdarg',
  'deque',
  'functional',
  'list',
  'memory',
  'optional',
  'random',
  'variant',
  'set',
  'unordered_map',
  'vector',
];

/** A parent with two cells. In every part, `@` stands for a suffix that keeps the scenario's names to itself. */
export interface Scenario {
  /** At file scope, seen by both. */
  shared?: string;
  /** The cell's members, and the block that it runs in every phase, or else its whole behavior. */
  decl?: string;
  run?: string;
  behavior?: string;
  /** Further Sitar in the cell, and after it. */
  cell?: string;
  after?: string;
  /** The parent's members, what its init does for each cell `c`, and the block that it runs in every phase. */
  parentDecl?: string;
  setUp?: string;
  parentRun?: string;
  parentBehavior?: string;
  parentFinal?: string;
}

const everyPhase = (block) => block && `do $${block}$; wait; while (1) end do;`;
const section = (keyword, text) => (text ? `${keyword} $${text}$` : '');
const behavior = (text) => (text ? `behavior ${text} end behavior` : '');

/** The cells are on a ring: each one's `tx` leads to the other's `rx`. */
function scenarioText(scenario: Scenario, suffix: string) {
  const { shared, decl, run, cell = '', after = '', parentDecl, setUp, parentRun } = scenario;
  return `
    module Cell@
      inport rx : width 8
      outport tx : width 8
      include $#include "all.h"
      ${shared ?? ''}$
      ${section('decl', `int n = 0; token<8> t; ${decl ?? ''}`)}
      ${cell}
      ${behavior(scenario.behavior ?? everyPhase(run ?? 'n++;'))}
    end module
    module Parent@
      submodule a, b : Cell@
      net ab, ba : capacity 2 width 8
      a.tx => ab  b.rx <= ab  b.tx => ba  a.rx <= ba
      ${section('decl', parentDecl)}
      ${section('init', setUp && `for (Cell@* each : {&a, &b}) { Cell@& c = *each; ${setUp} }`)}
      ${section('final', scenario.parentFinal)}
      ${behavior(scenario.parentBehavior ?? everyPhase(parentRun))}
    end module
    ${after}`.replaceAll('@', suffix);
}

export function filesOf(scenarios: Scenario[]) {
  const top = scenarios.map((_, index) => `submodule s${index} : Parent_${index}`).join('\n');
  const modules = scenarios.map((scenario, index) => scenarioText(scenario, `_${index}`)).join('\n');
  return {
    'model.sitar': `module Top\n${top}\nend module\n${modules}`,
    'all.h': `#pragma once\n${INCLUDES.map((name) => `#include <${name}>`).join('\n')}\n`,
  };
}

export async function explain(files, options = {}) {
  const { wasm, diagnostics } = await compile({ files, ...options });
  if (!wasm) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  const platform = { cores: 1, maySleep: true, files: new MemoryFiles({}, () => 0) };
  return (await explainOn(platform, wasm)).groups;
}

/** Builds the scenarios as one model, and gives each one's groups: `a b`, `parent a`, or nothing. */
export async function groupsOf(scenarios: Scenario[], options = {}) {
  const groups = await explain(filesOf(scenarios), options);
  return scenarios.map((_, index) => {
    const path = new RegExp(`^TOP\\.s${index}(\\.|$)`);
    const own = groups.filter(({ modules }) => modules.some((name) => path.test(name)));
    const bound = own.map(({ modules }) => modules.map((name) => name.replace(path, '') || 'parent').join(' '));
    return { bound: bound.join(', '), reason: own[0]?.reason, wayOut: own[0]?.wayOut, place: own[0]?.place };
  });
}

/** Builds the named scenarios before the suite's tests. The result then holds each one's groups, under its name. */
export function groupsByName(scenarios: Record<string, Scenario>, options = {}) {
  const found = {};
  beforeAll(async () => {
    const groups = await groupsOf(Object.values(scenarios), options);
    Object.keys(scenarios).forEach((name, index) => (found[name] = groups[index]));
  });
  return found;
}

/** Adds a test for each scenario: the two cells are in one group in those of `bound`, and in none in those of `free`. */
export function testGroups(found, bound: Record<string, Scenario>, free: Record<string, Scenario>) {
  test.each(Object.keys(bound))('%s puts the cells in one group', (name) =>
    expect(found[name].bound, found[name].reason).toBe('a b'),
  );
  test.each(Object.keys(free))('%s leaves the cells independent', (name) => expect(found[name].reason).toBeUndefined());
}

/** Stops after the analysis, and so is the quickest. */
export function analysisOf(files, options = {}) {
  const list = new DiagnosticList();
  const model = checkModel({ files }, list);
  if (!model) throw new Error(list.diagnostics.map(formatDiagnostic).join('\n'));
  return analyse(model, list, options);
}

/** Stops before AssemblyScript, and so is much quicker. */
export function analysed(files, options = {}, silenced = []) {
  const list = new FilteredDiagnostics(silenced);
  warnAboutWiring(readModel([decodeSource('model.sitar', files['model.sitar'])], list), list);
  const program = generate({ files, ...options }, list);
  if (!program) throw new Error(list.diagnostics.map(formatDiagnostic).join('\n'));
  return { description: program.description, warnings: list.diagnostics };
}
