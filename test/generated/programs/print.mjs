// The source files of a batch of generated programs.

const ROUNDS = 3;

const headersOf = (programs) => Object.fromEntries(programs.map(({ name, header }) => [`${name}.h`, header]));

/** The program without its header, as a class with a `run` method. */
export function asClass({ name, members, steps, ending }) {
  const blocks = steps.map(({ code }) => `{\n${code}\n}`).join('\n');
  const run = `void run() {\nfor (int turn = 0; turn < ${ROUNDS}; turn++) {\n${blocks}\n}\n${ending}\n}`;
  return `struct Run_${name} {\n${members}\n${run}\n};\n`;
}

export function withMain(programs) {
  const classes = programs.map((program) => `#include "${program.name}.h"\n${asClass(program)}`).join('');
  const calls = programs.map(({ name }) => `  Run_${name}().run();\n`).join('');
  return { ...headersOf(programs), 'main.cpp': `${classes}int main() {\n${calls}}\n` };
}

export function asModule({ name, members, steps, ending }) {
  const blocks = steps.map(({ code, waits }) => `$${code}$;${waits ? ' wait;' : ''}`).join('\n');
  return `module Run_${name}
include $#include "${name}.h"
$
decl $int turn = 0;
${members}$
behavior
do
${blocks}
$turn++;$;
while (turn < ${ROUNDS}) end do;
$${ending}$;
end behavior
end module
`;
}

/** Each program is a module, so that its members are a module's members, kept across waits. */
export function asModel(programs) {
  const children = programs.map(({ name }) => `submodule run_${name} : Run_${name}\n`).join('');
  const top = `module Top\n${children}end module\n`;
  return { ...headersOf(programs), 'model.sitar': top + programs.map(asModule).join('') };
}
