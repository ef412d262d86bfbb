// A failure is noted, and a trap unwinds the model. The host then calls `recover`.
import { Local, currentRank, self } from './state';

/** `FailureKind` in contract/exports.ts, which also has the kinds that the host makes from traps. */
export const enum Failure {
  None,
  Exit,
  Message,
  Unconnected,
  Division,
  Null,
  StackOverflow,
  OutOfMemory,
  BadFree,
  BadAddress,
  BadCall,
}

export function noteFailure(kind: i32, site: i32, detail: i32): void {
  const worker = self();
  worker.failure = kind;
  worker.failureSite = site ? site : Local.site;
  worker.failureDetail = detail;
  worker.rank = currentRank();
}

export function failWith(kind: Failure, site: i32, detail: i32): void {
  noteFailure(kind, site, detail);
  unreachable();
}

// Each of these ends in `unreachable` where it is inlined, so that the caller keeps nothing alive across the call.

@inline
export function exit(status: i32): void {
  failWith(Failure.Exit, 0, status);
  unreachable();
}

@inline
export function fail(message: i32, site: i32): void {
  failWith(Failure.Message, site, message);
  unreachable();
}

@inline
export function failUnconnected(port: i32, site: i32): void {
  failWith(Failure.Unconnected, site, port);
  unreachable();
}

@inline
export function failDivision(site: i32): void {
  failWith(Failure.Division, site, 0);
  unreachable();
}

@inline
export function failNull(site: i32): void {
  failWith(Failure.Null, site, 0);
  unreachable();
}

@inline
export function failCall(site: i32): void {
  failWith(Failure.BadCall, site, 0);
  unreachable();
}
