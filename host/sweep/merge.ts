// Gathers the points' results into the CSV, the report and its plots. Only one point's rows are in memory at a time.
import { unlessItFails } from '../../common/errors.js';
import { describeModelFile } from '../core/read/model-file.js';
import { analysis, verdictOn } from './analysis.js';
import { InputLedger } from './inputs/ledger.js';
import { chooseAxis, makeAims, type Aims } from './plan/aims.js';
import { SweepError } from './plan/errors.js';
import { droppedPoint, settingsConflict } from './plan/extension.js';
import type { Subject } from './report/subject.js';
import { headingLine, linesOf } from './results/csv.js';
import { measuredRows } from './results/measures.js';
import type { Findings } from './results/summary.js';
import { writeWhole } from './store/files.js';
import { SweepFolder } from './store/folder.js';
import { isSuccess, type StoredResult } from './store/result.js';

export interface MergeOptions extends Pick<Aims, 'against' | 'title'> {
  /** Other folders of the same sweep, or of one that it extends, whose results are copied in. */
  from?: string[];
}

export interface SweepResults extends Findings {
  csvFile: string;
  reportFile: string;
  /** The report's plots, as SVG files. */
  plotFiles: string[];
}

export function importResults(folder: SweepFolder, from: string): void {
  const other = SweepFolder.open(from);
  if (!other) throw new SweepError(`'${from}' holds no sweep`);
  if (settingsConflict(other.plan, folder.plan))
    throw new SweepError(`'${from}' holds another sweep than '${folder.path}'`);
  const lacking = droppedPoint(other.plan, folder.plan, (index) => other.hasSucceeded(index));
  if (lacking)
    throw new SweepError(`'${from}' has a point that '${folder.path}' lacks (${lacking}); extend that sweep first`);
  // The two may have been extended in different steps, and so number their points differently.
  const pairs = other.numbers('points').flatMap((theirs) => {
    const ours = other.points.isListed(theirs) ? folder.points.find(other.points.coordinatesOf(theirs)) : undefined;
    return ours === undefined ? [] : { theirs, ours };
  });
  const consistency = new Consistency(folder);
  for (const index of folder.numbers('points')) consistency.check(index, folder.result(index));
  for (const { theirs, ours } of pairs) consistency.check(ours, other.result(theirs));
  for (const { theirs, ours } of pairs) {
    const result = other.result(theirs);
    if (result && !folder.hasSucceeded(ours)) folder.saveResult(ours, result);
  }
}

export function writeResults(folder: SweepFolder, { against, title }: MergeOptions): SweepResults {
  const { plan } = folder;
  const aims = makeAims({ against, title }, plan, folder.aims);
  const [csvFile, reportFile] = [folder.at('results.csv'), folder.at('report.html')];
  let findings!: Findings;
  writeWhole(csvFile, function* () {
    findings = yield* gather(folder);
  });
  const subject = { plan, aims, axis: chooseAxis(plan, aims.against), ...aboutModel(folder) };
  const { page, plots } = analysis().makeReport(subject, findings);
  const plotFiles = [...plots].map(([name, text]) => {
    writeWhole(folder.at('plots', name), () => [text]);
    return folder.at('plots', name);
  });
  writeWhole(reportFile, () => [page]);
  folder.removePlots(new Set(plots.keys()));
  folder.tidy(findings.missing.length === 0);
  return { csvFile, reportFile, plotFiles, ...findings };
}

/** Yields the CSV's text. The rows are in the order of the lists, however the points are numbered. */
function* gather(folder: SweepFolder): Generator<string, Findings> {
  const { plan, points } = folder;
  const [summary, consistency] = [new (analysis().Summary)(), new Consistency(folder)];
  const endings: Findings['endings'] = { stopped: 0, limit: 0, failed: 0 };
  const found: Omit<Findings, 'inputs' | 'measures'> = {
    succeeded: 0,
    failures: [],
    missing: [],
    endings,
    imprecise: [],
  };
  yield headingLine(plan);
  for (let combination = 0; combination < points.grid.combinationCount; combination++) {
    const { wanted, tooWide } = verdictOn(folder, combination);
    const { values } = points.coordinatesOf(wanted[0]);
    if (tooWide.length > 0) found.imprecise.push({ values, measures: tooWide });
    for (const index of wanted) {
      const result = folder.result(index);
      if (!result) {
        found.missing.push(index);
        continue;
      }
      consistency.check(index, result);
      endings[result.ended] = (endings[result.ended] ?? 0) + 1;
      if (isSuccess(result)) {
        found.succeeded++;
        summary.add(values, measuredRows(result));
      } else {
        found.failures.push({ point: points.at(index), message: result.error });
      }
      yield linesOf(index, points.coordinatesOf(index), result);
    }
  }
  return { ...found, inputs: consistency.ledger.inputs, measures: summary.measures() };
}

/** A built model is named after the file that defines its `Top`. */
function aboutModel(folder: SweepFolder): Pick<Subject, 'sources' | 'hasMain'> {
  const { model } = folder.plan;
  const wasm = 'wasm' in model ? model.wasm : folder.model(folder.numbers('models').at(0) ?? 0)?.wasm;
  const description = unlessItFails(() => describeModelFile(Buffer.from(wasm ?? '', 'base64')));
  const topFile = unlessItFails(() => description?.files[description.sites[description.types[0].site][0]]);
  const sources = 'files' in model ? Object.keys(model.files) : topFile ? [topFile] : [];
  return { sources, hasMain: description?.hasMain === true };
}

/** Two hosts may have different headers, compilers or data, and results of both must not be mixed. */
class Consistency {
  readonly ledger = new InputLedger();
  private readonly builds = new Map<number, { index: number; build: string }>();

  constructor(private readonly folder: SweepFolder) {}

  check(index: number, result: StoredResult | undefined): void {
    if (!isSuccess(result)) return;
    this.ledger.add(index, result.inputs);
    if (!result.model) return;
    const { model } = this.folder.points.at(index);
    const first = this.builds.get(model) ?? { index, build: result.model };
    this.builds.set(model, first);
    if (first.build !== result.model)
      throw new SweepError(`points ${first.index} and ${index} ran different builds of one model, and can't be merged`);
  }
}
