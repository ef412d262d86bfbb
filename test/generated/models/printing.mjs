// Output statements of generated models. An item is `{ code, write(stream, unit) }`.
import { member, MEMBERS, modulo, test, value } from './code.mjs';
import { spellTime } from './interpret.mjs';

const setting = (code, state) => ({ code, write: (stream) => Object.assign(stream, state) });
const text = (string) => ({ code: JSON.stringify(string), write: (stream) => stream.string(string) });
const number = ({ code, run }) => ({ code, write: (stream, unit) => stream.unsigned(run(unit)) });

const MANIPULATORS = [
  setting('std::hex', { base: 16 }),
  setting('std::oct', { base: 8 }),
  setting('std::dec', { base: 10 }),
  setting('std::dec', { base: 10 }),
  setting('std::showbase', { showsBase: true }),
  setting('std::noshowbase', { showsBase: false }),
  setting('std::boolalpha', { spellsBools: true }),
  setting('std::noboolalpha', { spellsBools: false }),
  setting('std::left', { isLeft: true }),
  setting('std::right', { isLeft: false }),
  setting('std::fixed', { isFixed: true }),
  setting('std::defaultfloat', { isFixed: false }),
  setting('std::setprecision(3)', { precision: 3 }),
  setting('std::setprecision(8)', { precision: 8 }),
  setting('std::setw(12)', { width: 12 }),
  setting('std::setw(30)', { width: 30 }),
  setting("std::setfill('.')", { fill: '.' }),
  setting("std::setfill(' ')", { fill: ' ' }),
];

function item(context) {
  const { random, has } = context;
  const sevenths = ({ code, run }) => ({ code: `${code} / 7.0`, write: (out, unit) => out.double(run(unit) / 7) });
  const truth = ({ code, run }) => ({ code, write: (stream, unit) => stream.bool(run(unit)) });
  return random.choose([
    [6, () => [text(' '), number(value(context, 1))]],
    [1, () => [text(' '), sevenths(modulo(value(context, 0), 1000))]],
    [1, () => [text(' '), truth(test(context))]],
    [1, () => [{ code: 'hierarchicalId()', write: (stream, unit) => stream.string(unit.path) }]],
    [has('format-state') ? 5 : 0, () => [random.pick(MANIPULATORS)]],
  ]);
}

function logging(items, startsLine) {
  function run(unit) {
    const { log, world, path } = unit;
    if (!log.isOn) return;
    if (startsLine) world.cout.text += '\n';
    if (startsLine || log.owesPrefix)
      world.cout.string(`${(spellTime(world.logsOwnTime ? unit.now : world.now) + path).padEnd(16)}:`);
    log.owesPrefix = false;
    for (const { write } of items) write(world.cout, unit);
  }
  return { code: `log${startsLine ? ' << endl' : ''} << ${items.map(({ code }) => code).join(' << ')};`, run };
}

/** A statement that prints costs more to build than any other, so most call one function. Its pointer keeps it out of line. */
export const SHOW = {
  declaration: 'void (*show)(sitar::logger&, const char*, unsigned)',
  value: '[](sitar::logger& log, const char* label, unsigned value) { log << std::endl << label << value; }',
};

const showing = (label, shown) => ({
  code: `show(log, "${label}", ${shown.code});`,
  run: logging([text(label), number(shown)], true).run,
});

/** Ends a line, and leaves the prefix to the log's next item. */
const lineEnd = {
  code: 'log << endl;',
  run({ log, world }) {
    if (!log.isOn) return;
    world.cout.text += '\n';
    log.owesPrefix = true;
  },
};

const logSwitch = (isOn) => ({ code: `log.turn${isOn ? 'ON' : 'OFF'}();`, run: ({ log }) => void (log.isOn = isOn) });

export function printing(context, shown = member(context.random.pick(MEMBERS))) {
  const { random, has } = context;
  const label = `${context.tag}.${context.serial()} `;
  const items = () => [text(label), number(shown), ...random.several(0, 2, () => item(context)).flat()];
  const direct = (all) => ({
    code: `cout << ${all.map(({ code }) => code).join(' << ')};`,
    run: (unit) => all.forEach(({ write }) => write(unit.world.cout, unit)),
  });
  const formatted = {
    code: `printf("\\n${label}%u", ${shown.code});`,
    run: (unit) => void (unit.world.cout.text += `\n${label}${shown.run(unit)}`),
  };
  return random.choose([
    [has('format-state') ? 10 : 80, () => showing(label, shown)],
    [6, () => logging(items(), true)],
    [1, () => logging(items(), false)],
    [1, () => lineEnd],
    [3, () => direct([text('\n'), ...items()])],
    [2, () => formatted],
    [has('log-switch') ? 6 : 0, () => logSwitch(has('differences') && random.chance(0.6))],
  ]);
}
