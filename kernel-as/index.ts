// What generated code calls: the functions of compiler/include/__kernel.h, and a few that only the emitter uses.
// The model in turn defines the globals modelConstruct, modelMain, modelRun, modelRestore, modelReplay, modelFinal, modelPrintEnd and modelFinish.
export { allocate, allocateAligned, allocateZeroed, blockSize, free } from './allocator';
export { isAsleep } from './awake';
export { dynamicCast } from './casts';
export { copyBytes, fillBytes } from './bytes';
export { enterFrame, enterModule, lastSite, leaveFrame, ownGlobals, setSite } from './context';
export { loopLimit, now, restart, seed, setNow, setUnwinding, stop, stopped, unwinding } from './context';
export { exit, fail, failCall, failDivision, failNull, failUnconnected } from './failure';
export { fileClose, fileOpen, fileRemove, fileRename, fileResize, fileSeek, fileWrite } from './imports';
export { ask, folderMake, wallClock } from './imports';
export { lockShared, unlockShared } from './lock';
export { awaitOutput, defer, fileRead, isDeferring, markLog, write } from './output';
export { busyTurn, dozeOff, lastChange, noteChange, quietTurn, noteMove } from './sleep';
export { countRefusal, watchClock, watchClockFraction, watchNet } from './sleep';
export { beginPhaseAlone, runTop } from './own-main';
export * from './lanes';
export * from './math';
export * from './wide';
