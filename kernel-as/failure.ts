// How a run fails: the kernel notes the reason and traps, which unwinds the model. The host then calls `recover`.
import { FailureKind, SITE_BITS } from './contract.generated';
import { Local, currentPosition, self } from './state';

export function noteFailure(kind: i32, site: i32, detail: i32): void {
  const worker = self();
  worker.failure = kind;
  const own = site & ((1 << <i32>SITE_BITS) - 1);
  worker.failureSite = own ? own : Local.site;
  worker.failureNumber = site >>> <i32>SITE_BITS;
  worker.failureDetail = detail;
  worker.position = currentPosition();
}

export function failWith(kind: FailureKind, site: i32, detail: i32): void {
  noteFailure(kind, site, detail);
  unreachable();
}

// Each of these ends in `unreachable` where it is inlined, so that the caller keeps nothing alive across the call.

@inline
export function exit(status: i32): void {
  failWith(FailureKind.Exit, 0, status);
  unreachable();
}

@inline
export function fail(message: i32, site: i32): void {
  failWith(FailureKind.Message, site, message);
  unreachable();
}

@inline
export function failUnconnected(port: i32, site: i32): void {
  failWith(FailureKind.Unconnected, site, port);
  unreachable();
}

@inline
export function failDivision(site: i32): void {
  failWith(FailureKind.Division, site, 0);
  unreachable();
}

@inline
export function failNull(site: i32): void {
  failWith(FailureKind.Null, site, 0);
  unreachable();
}

@inline
export function failStack(site: i32): void {
  failWith(FailureKind.StackOverflow, site, 0);
  unreachable();
}

@inline
export function failCall(site: i32): void {
  failWith(FailureKind.BadCall, site, 0);
  unreachable();
}
