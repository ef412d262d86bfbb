// The editor at the protocol's other end: how it names places in the source, and what it is told without asking.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { OutputEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { getOrCreate } from '../../../../common/get-or-create.js';
import { STANDARD_OUTPUT } from '../../../../contract/imports.js';
import type { SourcePlace } from '../../../core/api/errors.js';
import { pathOfSource } from '../stop-text.js';

/** Only one module runs at a time, so the model is one thread. */
export const THREAD = 1;

export interface EditorPlace {
  source: DebugProtocol.Source;
  line: number;
  column: number;
}

export class Editor {
  /** The numbers of its first line and its first column. */
  firstLine = 1;
  firstColumn = 1;
  private usesUris = false;
  private readonly decoders = new Map<number, InstanceType<typeof TextDecoder>>();

  constructor(readonly send: (event: DebugProtocol.Event) => void) {}

  introduce({ linesStartAt1, columnsStartAt1, pathFormat }: DebugProtocol.InitializeRequestArguments): void {
    this.firstLine = linesStartAt1 === false ? 0 : 1;
    this.firstColumn = columnsStartAt1 === false ? 0 : 1;
    this.usesUris = pathFormat === 'uri';
  }

  placeOf({ file, line, column }: SourcePlace): EditorPlace {
    const whole = path.resolve(pathOfSource(file));
    return {
      source: { name: path.basename(whole), path: this.usesUris ? pathToFileURL(whole).href : whole },
      line: line - 1 + this.firstLine,
      column: column - 1 + this.firstColumn,
    };
  }

  fileOf({ path: name, name: shortName = '' }: DebugProtocol.Source): string {
    return this.usesUris && name?.startsWith('file:') ? fileURLToPath(name) : (name ?? shortName);
  }

  /** Writes a line of the debugger's own to the console. */
  say(text: string, category: 'console' | 'stderr' = 'console', place?: SourcePlace): void {
    const event: DebugProtocol.OutputEvent = new OutputEvent(`${text}\n`, category);
    Object.assign(event.body, place && this.placeOf(place));
    this.send(event);
  }

  /** Shows what the model writes. A character may straddle two calls. */
  showOutput(channel: number, bytes: Uint8Array): void {
    const decoder = getOrCreate(this.decoders, channel, () => new TextDecoder('utf-8', { ignoreBOM: true }));
    const text = decoder.decode(bytes, { stream: true });
    if (text) this.send(new OutputEvent(text, channel === STANDARD_OUTPUT ? 'stdout' : 'stderr'));
  }
}
