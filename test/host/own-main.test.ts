import { describe, expect, test } from 'vitest';
import { compile, explain, formatDiagnostic, load } from './built.js';

const MODEL = `
module Top
  submodule_array n[12] : Node
  net_array link[12] : capacity 1 width 4
  for i in 0 to 11
    n[i].tx => link[i]
    n[i].rx <= link[(i + 11) % 12]
  end for
end module
module Node
  inport rx : width 4
  outport tx : width 4
  decl $token<4> t; int value = 0, divisor = 1; int* total = nullptr;$
  behavior
    do
      $if (rx.pull(t)) { int got; unpack(t, got); value = (value * 3 + got) % 1000 / divisor; }
       if (total) *total = (*total * 7 + value) % 1000;
       if (value % 97 == 0) log << endl << value;$;
      wait;
      $pack(t, value); tx.push(t);$;
      wait;
    while (true) end do;
  end behavior
end module`;

const mainWith = (body) => `
#include "Top.h"
#include <memory>
#include <vector>
using namespace sitar;
static void number(Top& top) { for (int i = 0; i < 12; i++) top.n[i].value = i + 1; }
int main(int argc, char** argv) { ${body} }`;

async function build(body) {
  const { wasm, diagnostics } = await compile({ files: { 'model.sitar': MODEL, 'main.cpp': mainWith(body) } });
  expect(diagnostics.map(formatDiagnostic)).toEqual([]);
  return wasm;
}

async function run(wasm, workers, args = []) {
  const result = { output: '', notes: [], files: {} };
  const simulation = await load(wasm, {
    workers,
    exactWorkers: true,
    profile: true,
    files: result.files,
    onOutput: (text) => (result.output += text),
    onNote: (note) => result.notes.push(note),
  });
  try {
    result.status = simulation.runMain(args);
    result.used = simulation.profile()?.workers.length;
  } catch (error) {
    result.failure = error.message;
  }
  await simulation.close();
  return result;
}

describe("a model's own main", { timeout: 60_000 }, () => {
  test('runs on the workers, with the result of running each module by hand', async () => {
    const wasm = await build(`
      for (int round = 0; round < 3; round++) {
        Top top;
        top.setInstanceId("TOP");
        top.setHierarchicalId("");
        number(top);
        int shared = round;
        std::unique_ptr<int> other(new int(5));
        std::ofstream file("log.txt");
        if (round == 1) top.n[1].total = top.n[9].total = &shared, top.n[2].total = top.n[11].total = other.get();
        if (round == 2) top.n[3].log.setOstream(&file), top.n[10].log.setOstream(&file);
        std::vector<int> seen;
        for (int t = 0; t < 200; t++) {
          if (argc > 1 && argv[1][0] == 'h') for (auto& [name, child] : top._submodules) child->run(t);
          else top.runHierarchical(t);
          if (t % 50 == 0) { seen.push_back(top.n[4].value); top.n[7].value++; std::cout << " main " << t; }
          if (argc > 1 && argv[1][0] == 'f' && t == 100) top.n[10].divisor = top.n[2].divisor = 0;
        }
        std::cout << "\\n" << shared << " " << *other << " " << seen.back() << "\\n";
      }
      return 4;`);
    const byHand = await run(wasm, 2, ['hand']);
    expect(byHand.notes).toEqual([expect.stringContaining('in an order of its own')]);
    expect(byHand.files['log.txt'].length).toBeGreaterThan(0);
    const failed = await run(wasm, 1, ['fail']);
    expect(failed.failure).toMatch(/model.sitar:16:\d+: division by zero, in TOP.n\[10\] at time \(51,0\)/);
    for (const workers of [1, 2, 5]) {
      const { output, files } = byHand;
      expect(await run(wasm, workers)).toMatchObject({ output, files, status: 4, used: workers, notes: [] });
      expect(await run(wasm, workers, ['fail'])).toEqual(failed);
    }
  });

  test('binds the modules that it points at one variable', async () => {
    const wasm = await build(`
      auto top = std::make_shared<Top>();
      int total = 0;
      top->n[1].total = top->n[9].total = &total;
      for (int t = 0; t < 10; t++) top->runHierarchical(t);`);
    const { groups } = await explain(wasm);
    expect(groups).toMatchObject([{ modules: ['TOP.n[1]', 'TOP.n[9]'], reason: expect.stringContaining('of main') }]);
  });

  test.each([
    ['stores a pointer', 'top->n[1].total = top->n[9].total = &total;'],
    ['redirects a log', 'for (auto& entry : top->_submodules) entry.second->log.setOstream(&text);'],
    ['swaps pointers in a lambda', '[&] { std::swap(top->n[1].total, top->n[2].total); }();'],
  ])('stays on one worker if it %s between phases', async (_, change) => {
    const wasm = await build(`
      Top* top = new Top;
      int total = 0;
      std::ostringstream text;
      for (int t = 0; t < 10; t++) { top->runHierarchical(t); if (t == 5) { ${change} } }`);
    expect(await run(wasm, 2)).toMatchObject({ used: 1, notes: [expect.stringContaining('between two phases')] });
  });

  test("finds a module's components, type and class", async () => {
    const wasm = await build(`
      Top top;
      number(top);
      std::map<std::string, module*>::iterator it = top._submodules.begin();
      module* second = (++it)->second;
      std::cout << top._type << top._submodules.size() << top._nets.size() << top._procedures.empty() << " " << it->first
        << second->_type << dynamic_cast<Node*>(second)->value << !dynamic_cast<Top*>(second)
        << second->_inports["rx"]->getNet()->instanceId() << second->_outports.begin()->first;
      top._submodules.erase("n[3]");
      top.runHierarchical(0);`);
    expect(await run(wasm, 1)).toMatchObject({
      output: 'Top12121 n[10]Node111link[9]tx',
      failure: expect.stringContaining('was changed'),
    });
  });
});
