// What `sitar::stats` and `sitar::formula` need of the kernel: see compiler/include/__sitar_statistics.h.
import { FailureKind, MARKS_CHANNEL, OBSERVED_IS_MARKED, OBSERVED_TAKES_MARKS } from './contract.generated';
import { write, writeWord } from './output/write';
import { checkSoon } from './scheduler/own-main';
import { Local, SLICE_OVER, self } from './state';

/** The mark travels as output does, which puts it in serial order. The host then gets to see the end of this phase. */
export function markStatistics(mark: i32, label: i32, size: i32): void {
  if (IS_EMBEDDED || !load<u32>(OBSERVED_TAKES_MARKS)) return;
  writeWord(MARKS_CHANNEL, mark, 1);
  write(MARKS_CHANNEL, label, size);
  store<u32>(OBSERVED_IS_MARKED, 1);
  Local.flags |= SLICE_OVER;
  checkSoon();
}

let span: f64 = -1;
/** What a formula that fails leaves changed. */
let stackBefore: usize = 0;
let siteBefore = 0;

export function spanOfFormula(): f64 {
  return span;
}

export function evaluateFormula(address: i32, cycles: f64): f64 {
  if (!isDefined(modelEvaluate)) {
    return NaN;
  } else {
    stackBefore = Local.stack;
    siteBefore = Local.site;
    Local.site = 0;
    span = cycles;
    const value = modelEvaluate(address);
    span = -1;
    Local.site = siteBefore;
    return value;
  }
}

export function abandonFormula(): i32 {
  const site = self().failure == FailureKind.None ? Local.site : self().failureSite;
  self().failure = FailureKind.None;
  Local.stack = stackBefore;
  Local.site = siteBefore;
  Local.unwinding = 0;
  span = -1;
  return site;
}
