// The names of warnings, and how an option or a `// sitar: allow(name)` comment silences one.
import { DiagnosticList } from './diagnostic.js';
import type { Location } from './source-file.js';

/** Each has an entry in docs/reference/warnings.md. */
export const WARNING_NAMES: readonly string[] = [
  'out-of-phase',
  'unchecked-pull',
  'unconnected-port',
  'connected-twice',
  'reversed-arrow',
  'unread-net',
  'wide-pointer',
  'fractional-wait',
  'final-not-run',
  'unsupported',
  'c-as-cpp',
  'macro-redefined',
  'warning-directive',
  'dropped-qualifier',
  'text-template',
  'inaccessible',
];

/** These are never raised, but are accepted so that scripts that silence them still work. */
export const RETIRED_WARNING_NAMES: readonly string[] = ['long-double'];

const ALLOW = /(?:\/\/|\/\*)\s*sitar:\s*allow\(([^)]*)\)/g;

/** Whether a warning is among `silenced`, or is allowed by a comment on its line or alone on the line above. */
function isSilenced(name: string, { file, offset }: Location, silenced: readonly string[] = []): boolean {
  const allows = (text: string): boolean =>
    [...text.matchAll(ALLOW)].some(([, names]) => names.split(',').some((item) => item.trim() === name));
  const { line } = file.position(offset);
  const above = line > 1 ? file.lineText(line - 1) : '';
  return silenced.includes(name) || allows(file.lineText(line)) || (/^[\s$]*\/[/*]/.test(above) && allows(above));
}

/** Leaves out the warnings that are silenced. */
export class FilteredDiagnostics extends DiagnosticList {
  constructor(private readonly silenced: readonly string[] = []) {
    super();
  }

  override warn(name: string, message: string, at: Location): void {
    if (!isSilenced(name, at, this.silenced)) super.warn(name, message, at);
  }
}
