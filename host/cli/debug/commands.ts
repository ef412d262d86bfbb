// The debugger's commands. The help and the completion follow from this table.
import { readCount } from '../../../common/whole-number.js';
import { DebugError } from '../../core/api/debugging.js';
import type { BreakpointRequest, DebugSession, Motion, Stop, Variable } from '../../core/api/debugging.js';
import type { SourcePlace } from '../../core/api/errors.js';
import { frameText, lineOf, sourceLines, stopLines } from './stop-text.js';

/** What lasts from one command to the next. */
export interface Conversation {
  readonly session: DebugSession;
  print(lines: string[]): void;
  onStop: ((stop: Stop) => void) | undefined;
  frame: number;
  /** How many values have been printed. */
  printed: number;
  /** The arguments of each `display`, by its number. */
  readonly displays: Map<number, string>;
  /** The breakpoints that are deleted when they stop the model. */
  readonly temporary: Set<number>;
  /** Where a bare `list` goes on. */
  listed?: Pick<SourcePlace, 'file' | 'line'>;
  hasQuit?: boolean;
}

interface DebugCommand {
  usage?: string;
  does: string;
  completes?: 'places' | 'expressions' | 'topics' | 'commands';
  repeats?: boolean;
  run(conversation: Conversation, rest: string): Promise<void> | void;
}

const LISTED_LINES = 10;

// prettier-ignore
export const ALIASES: Record<string, string> = {
  b: 'break', br: 'break', bt: 'backtrace', where: 'backtrace', c: 'continue', d: 'delete', f: 'frame', h: 'help',
  i: 'info', l: 'list', n: 'next', p: 'print', q: 'quit', exit: 'quit', r: 'run', rc: 'reverse-continue',
  rn: 'reverse-next', rs: 'reverse-step', s: 'step', ptype: 'whatis',
};

const motion = (kind: Exclude<Motion['kind'], 'goto' | 'finish' | 'start'>, does: string): DebugCommand => ({
  usage: '[COUNT]',
  does,
  repeats: true,
  run: (conversation, rest) => move(conversation, { kind }, rest ? countIn(rest, 1) : 1),
});

const forEachBreakpoint = (does: string, act: (session: DebugSession, id: number) => Promise<void>): DebugCommand => ({
  usage: '[NUMBER...]',
  does,
  async run({ session }, rest): Promise<void> {
    const ids = rest
      ? rest.split(/\s+/).map((word) => countIn(word))
      : (await session.breakpoints()).map(({ id }) => id);
    for (const id of ids) await act(session, id);
  },
});

export const COMMANDS: Record<string, DebugCommand> = {
  break: {
    usage: 'FILE:LINE|FUNCTION [in PATTERN] [if EXPR]',
    does: 'Stop there, in these modules, if this holds',
    completes: 'places',
    run: async (conversation, rest) => void (await addBreakpoint(conversation, rest, 'Breakpoint')),
  },
  tbreak: {
    usage: '...',
    does: "As 'break', but only once",
    completes: 'places',
    run: async (talk, rest) => void talk.temporary.add(await addBreakpoint(talk, rest, 'Temporary breakpoint')),
  },
  watch: {
    usage: 'NAME',
    does: 'Stop when a variable, a member or a net changes',
    completes: 'expressions',
    async run({ session, frame, print }, rest) {
      const expression = needed(rest.replace(/^-(l|location)\s+/, ''), 'the name of a variable, a member or a net');
      print([`Watchpoint ${(await session.addWatchpoint(expression, frame)).id}: ${expression}`]);
    },
  },
  delete: forEachBreakpoint('Delete these breakpoints, or all', (session, id) => session.removeBreakpoint(id)),
  disable: forEachBreakpoint('Turn them off', (session, id) => session.enableBreakpoint(id, false)),
  enable: forEachBreakpoint('Turn them on', (session, id) => session.enableBreakpoint(id, true)),
  continue: motion('continue', 'Run to the next breakpoint or watched change'),
  next: motion('next', "Run to this module's next line, over calls and waits"),
  step: motion('step', 'The same, but into calls and procedures'),
  finish: {
    does: 'Run until the selected function or procedure returns',
    repeats: true,
    run: (conversation) => move(conversation, { kind: 'finish', frame: conversation.frame }),
  },
  goto: {
    usage: 'CYCLE',
    does: 'Go to the start of a later or an earlier cycle',
    run: (conversation, rest) => move(conversation, { kind: 'goto', cycle: countIn(needed(rest, 'a cycle')) }),
  },
  'reverse-continue': motion('reverse-continue', 'Go back to the previous breakpoint or watched change'),
  'reverse-next': motion('reverse-next', "Go back to this module's previous line"),
  'reverse-step': motion('reverse-step', 'The same, but into calls and procedures'),
  start: { does: 'Go back to the start', run: (conversation) => move(conversation, { kind: 'start' }) },
  run: {
    does: 'Go back to the start, and continue',
    async run(conversation) {
      await conversation.session.move({ kind: 'start' });
      await move(conversation, { kind: 'continue' });
    },
  },
  print: {
    usage: '[/x|d|u|o|t|c] EXPR',
    does: 'Show a value',
    completes: 'expressions',
    async run(conversation, rest) {
      const { text } = await evaluate(conversation, rest, true);
      conversation.print([`$${++conversation.printed} = ${text}`]);
    },
  },
  display: {
    usage: '[/FORMAT] EXPR',
    does: 'Show a value at every stop',
    completes: 'expressions',
    async run(conversation, rest) {
      const { name, text } = await evaluate(conversation, rest);
      const number = Math.max(0, ...conversation.displays.keys()) + 1;
      conversation.displays.set(number, rest);
      conversation.print([`${number}: ${name} = ${text}`]);
    },
  },
  undisplay: {
    usage: '[NUMBER]',
    does: 'No longer show it, or any',
    run({ displays }, rest) {
      if (!rest) displays.clear();
      else if (!displays.delete(countIn(rest))) throw new DebugError(`there is no display ${rest}`);
    },
  },
  whatis: {
    usage: 'EXPR',
    does: "Show a value's type",
    completes: 'expressions',
    run: async (conversation, rest) => conversation.print([`type = ${(await evaluate(conversation, rest)).type}`]),
  },
  backtrace: {
    usage: '[COUNT]',
    does: 'List the functions and procedures that have led here',
    async run({ session, print }, rest) {
      const frames = (await session.backtrace()).slice(0, rest ? countIn(rest, 1) : undefined);
      print(
        frames.length > 0 ? frames.map((frame, index) => `#${index}  ${frameText(frame)}`) : ['No module is running.'],
      );
    },
  },
  frame: {
    usage: '[NUMBER]',
    does: 'Select one of them',
    run: (conversation, rest) => select(conversation, rest ? countIn(rest) : conversation.frame),
  },
  up: {
    usage: '[COUNT]',
    does: 'Select its caller',
    repeats: true,
    run: (conversation, rest) => select(conversation, conversation.frame + countIn(rest || '1')),
  },
  down: {
    usage: '[COUNT]',
    does: 'Select its callee',
    repeats: true,
    run: (conversation, rest) => select(conversation, conversation.frame - countIn(rest || '1')),
  },
  list: { usage: '[[FILE:]LINE]', does: 'Show the source', completes: 'places', run: list },
  info: {
    usage: 'locals|args|members|breakpoints|waits|nets',
    does: "Show these; 'waits' and 'nets' take a pattern",
    completes: 'topics',
    async run(conversation, rest) {
      const [word, pattern] = rest.split(/\s+(.*)/) as [string, string | undefined];
      const [topic, ...others] = Object.keys(TOPICS).filter((name) => word && name.startsWith(word));
      if (!topic || (others.length > 0 && word.length > 1))
        throw new DebugError(`'info' takes ${Object.keys(TOPICS).join(', ')}`);
      conversation.print(await TOPICS[topic](conversation, pattern));
    },
  },
  help: {
    usage: '[COMMAND]',
    does: 'List the commands',
    completes: 'commands',
    run({ print }, rest) {
      const named = Object.entries(COMMANDS).filter(([name]) => name.startsWith(ALIASES[rest] ?? rest));
      if (named.length === 0) throw new DebugError(`unknown command '${rest}'`);
      const rows = named.map(([name, { usage = '', does }]) => [`${name} ${usage}`, does]);
      const width = Math.max(...rows.map(([form]) => form.length));
      print(rows.map(([form, does]) => `${form.padEnd(width)}  ${does}`));
    },
  },
  quit: { does: 'Leave the debugger', run: (conversation) => void (conversation.hasQuit = true) },
};

const listOf = (variables: Variable[], ifNone: string): string[] =>
  variables.length > 0 ? variables.map(({ name, text }) => `${name} = ${text}`) : [ifNone];

async function breakpointLines({ session }: Conversation): Promise<string[]> {
  const lines = (await session.breakpoints()).map(
    ({ id, place, text, isEnabled }) => `${id}  ${place ? 'break' : 'watch'} ${text}${isEnabled ? '' : ' (disabled)'}`,
  );
  return lines.length > 0 ? lines : ['No breakpoints or watchpoints.'];
}

export const TOPICS: Record<string, (conversation: Conversation, pattern?: string) => Promise<string[]>> = {
  locals: async ({ session, frame }) => listOf(await session.variables(frame, 'locals'), 'No locals.'),
  args: async ({ session, frame }) => [(await session.backtrace()).at(frame)?.parameters || 'No arguments.'],
  members: async ({ session, frame }) => listOf(await session.variables(frame, 'members'), 'No members.'),
  breakpoints: breakpointLines,
  waits: ({ session }, pattern) => session.waits(pattern),
  watchpoints: breakpointLines,
  nets: ({ session }, pattern) => session.nets(pattern),
};

/** A repeated motion ends early at any stop of another kind than it makes. Only the last stop is shown. */
async function move(conversation: Conversation, given: Motion, count = 1): Promise<void> {
  const { session, temporary, print, onStop } = conversation;
  const goesOn = given.kind.endsWith('continue') ? ['breakpoint', 'watchpoint'] : ['step'];
  let stop = await session.move(given);
  for (let done = 1; done < count && goesOn.includes(stop.reason); done++) stop = await session.move(given);
  if (temporary.delete(stop.breakpoint ?? 0)) await session.removeBreakpoint(stop.breakpoint!);
  Object.assign(conversation, { frame: 0, listed: undefined });
  if (onStop) return onStop(stop);
  print([
    ...stopLines(stop),
    ...(stop.result ? [`Value returned is $${++conversation.printed} = ${stop.result}`] : []),
  ]);
  for (const [number, rest] of conversation.displays) {
    // A local is shown only where it is in scope.
    const variable = await evaluate(conversation, rest).catch(unlessUnexpected);
    if (variable) print([`${number}: ${variable.name} = ${variable.text}`]);
  }
  return undefined;
}

async function addBreakpoint(conversation: Conversation, rest: string, title: string): Promise<number> {
  const [, where, modules, condition] = /^(.*?)(?:(?:^|\s+)in\s+(\S+))?(?:(?:^|\s+)if\b\s*(.+))?$/s.exec(rest)!;
  const isLine = /^(.*:)?\d*$/.test(where);
  const at: BreakpointRequest['at'] = isLine ? await lineIn(conversation, where) : { function: unquoted(where) };
  const { id, text } = await conversation.session.addBreakpoint({ at, modules, condition });
  conversation.print([`${title} ${id} at ${text}`]);
  return id;
}

/** Reads `FILE:LINE`. The file and the line default to the selected frame's, and before any to the model's first file. */
async function lineIn({ session, frame }: Conversation, text: string): Promise<Pick<SourcePlace, 'file' | 'line'>> {
  const [, file, line] = /^(?:(.+):)?(\d*)$/.exec(text) ?? [];
  const here = (await session.backtrace()).at(frame)?.place;
  if (line ? Number(line) === 0 : file !== undefined || line === undefined || !here)
    throw new DebugError('expected FILE:LINE, with lines counted from 1');
  return {
    file: file ? unquoted(file) : (here?.file ?? (await session.places())[0]),
    line: Number(line) || here!.line,
  };
}

async function list(conversation: Conversation, rest: string): Promise<void> {
  const around = async (): Promise<NonNullable<Conversation['listed']>> => {
    const isRunning = (await conversation.session.backtrace()).length > 0;
    const { file, line } = await lineIn(conversation, rest || (isRunning ? '' : '1'));
    const known = (await conversation.session.places()).find((place) => `/${place}`.endsWith(`/${file}`));
    return { file: known ?? file, line: Math.max(1, line - LISTED_LINES / 2) };
  };
  const { file, line } = (!rest && conversation.listed) || (await around());
  const lines = sourceLines(file, line, LISTED_LINES);
  if (lines.length === 0) throw new DebugError(`'${file}' can't be read, or has no line ${line}`);
  conversation.listed = { file, line: line + LISTED_LINES };
  conversation.print(lines);
}

async function select(conversation: Conversation, index: number): Promise<void> {
  const frames = await conversation.session.backtrace();
  if (!(index in frames))
    throw new DebugError(frames.length > 0 ? `the frames are 0 to ${frames.length - 1}` : 'no module is running');
  Object.assign(conversation, { frame: index, listed: undefined });
  conversation.print([`#${index}  ${frameText(frames[index])}`, ...lineOf(frames[index].place)]);
}

function evaluate({ session, frame }: Conversation, rest: string, isKept = false): Promise<Variable> {
  const [, format, expression] = /^(?:\/(\w+)\s*)?(.*)$/s.exec(rest)!;
  return session.evaluate(needed(expression, 'an expression'), frame, format, isKept);
}

function countIn(text: string, least = 0): number {
  const count = readCount(text);
  if (count === undefined || count < least)
    throw new DebugError(`expected a whole number from ${least} on, not '${text}'`);
  return count;
}

function needed(text: string, what: string): string {
  if (!text) throw new DebugError(`this command needs ${what}`);
  return text;
}

function unquoted(text: string): string {
  return text.replace(/^(['"])(.*)\1$/, '$2');
}

function unlessUnexpected(error: unknown): undefined {
  if (!(error instanceof DebugError)) throw error;
  return undefined;
}
