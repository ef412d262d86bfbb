// What the host supplies: `HostImports` in contract/imports.ts. Only worker 0 calls these, apart from `clock`.

@external("host", "write")
export declare function hostWrite(channel: i32, bytes: usize, count: usize): void;

@external("host", "fileOpen")
export declare function fileOpen(path: i32, mode: i32): i32;

@external("host", "fileRead")
export declare function hostRead(file: i32, bytes: i32, count: i32): i32;

@external("host", "fileWrite")
export declare function fileWrite(file: i32, bytes: i32, count: i32): i32;

@external("host", "fileSeek")
export declare function fileSeek(file: i32, offset: i64, whence: i32): i64;

@external("host", "fileClose")
export declare function fileClose(file: i32): i32;

@external("host", "fileRemove")
export declare function fileRemove(path: i32): i32;

@external("host", "fileRename")
export declare function fileRename(from: i32, to: i32): i32;

@external("host", "fileResize")
export declare function fileResize(file: i32, size: i64): i32;

@external("host", "folderMake")
export declare function folderMake(path: i32): i32;

@external("host", "ask")
export declare function ask(question: i32, path: i32, file: i32, answer: i32, room: i32): i32;

@external("host", "wallClock")
export declare function wallClock(): i64;

// The embed target's host doesn't divide a run into timed slices, so that target doesn't import the rest. The
// native target's does, but it times no turns.

@external("host", "clock")
declare function hostClock(): f64;

@external("host", "sliceIsOver")
declare function hostSliceIsOver(): bool;

@external("host", "planPhases")
declare function hostPlanPhases(newTop: i32, stack: usize, done: i32): i32;

@external("host", "followTop")
export declare function hostFollowTop(top: i32, isNew: i32, stack: usize, done: i32, site: i32): void;

@external("host", "endTop")
declare function hostEndTop(done: i32): void;

@external("host", "runsAlone")
declare function hostRunsAlone(site: i32): bool;

@inline
export function clock(): f64 {
  return IS_EMBEDDED ? 0 : hostClock();
}

@inline
export function sliceIsOver(): bool {
  return IS_EMBEDDED && !IS_NATIVE ? false : hostSliceIsOver();
}

@inline
export function planPhases(newTop: i32, stack: usize, done: i32): i32 {
  return IS_EMBEDDED && !IS_NATIVE ? 1 : hostPlanPhases(newTop, stack, done);
}

@inline
export function runsAlone(site: i32): bool {
  return IS_EMBEDDED && !IS_NATIVE ? true : hostRunsAlone(site);
}

@inline
export function reportEndOfTop(done: i32): void {
  if (!IS_EMBEDDED) hostEndTop(done);
}
