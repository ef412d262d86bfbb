// What generated code calls: the functions of compiler/include/__kernel.h and compiler/ir/kernel.ts.
// The kernel calls back through globals that the model defines: modelConstruct, modelMain, modelRun, modelRestore,
// modelReplay, modelFinal, modelPrintEnd, modelFinish, modelEvaluate if it has formulas, and modelCounters if it is built
// for coverage.
// docs/internals/kernel.md is the guide to this folder.
export { allocate, allocateAligned, allocateZeroed, blockSize, free } from './memory/allocator';
export { isAsleep } from './sleep/awake';
export { dynamicCast } from './operations/casts';
export { copyBytes, fillBytes } from './memory/bytes';
export { enterFrame, enterModule, isInTurn, lastSite, leaveFrame, ownGlobals, setSite } from './context';
export { now as pauseClock } from './context';
export { loopLimit, now, restart, seed, setNow, setUnwinding, stop, stopped, unwinding } from './context';
export { count, endCountedTurn } from './debug/counters';
export { beginTurn, endTurn, enterCall, forgetCalls, leaveCall, passPoint } from './debug/points';
export { exit, fail, failCall, failDivision, failNull, failStack, failUnconnected } from './failure';
export { mostly, seldom } from './hints';
export { fileClose, fileOpen, fileRemove, fileRename, fileResize, fileSeek, fileWrite } from './imports';
export { ask, folderMake, wallClock } from './imports';
export { hasInheritedCaches } from './memory/leases';
export { lockShared, unlockShared } from './memory/lock';
export { awaitOutput, defer, fileRead, isDeferring, isFirstWorker, markLog, write } from './output/write';
export { busyTurn, trySleep, lastChange, noteChange, noteProgress, quietTurn, noteMove } from './sleep/sleep';
export { beginPause, countRefusal, watchClock, watchClockFraction, watchNet, watchPause } from './sleep/sleep';
export { noteAdvance } from './sleep/last-change';
export { beginPhaseAlone, disturb, endTop, followTop, runNewTop, runNextPhase } from './scheduler/own-main';
export { markStatistics, spanOfFormula } from './statistics';
export { takesSpans, writeSpans } from './trace';
export * from './checked/index';
export * from './clocks/index';
export * from './latency/index';
export * from './operations/lanes';
export * from './operations/math';
export * from './operations/int128';
