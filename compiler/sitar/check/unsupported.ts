// Refuses what the grammar accepts but the later stages give no meaning to.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import type { Location } from '../../source/source-file.js';
import type { Definition } from '../ast.js';

export function refuseUnsupported({ members }: Definition, reporter: Reporter): void {
  const refuse = (what: string, at: Location): void => reporter.error(new CompileError(`${what} is not supported`, at));
  for (const member of members) {
    if (member.kind === 'setting') refuse("'setting'", member.name.at);

    if ('payload' in member && member.payload) refuse("'type' on a port or net", member.payload.at);
  }
}
