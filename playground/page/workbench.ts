// Takes a model from the editor to the compiler, and from there to a run.
import { messageOf } from '../../common/errors.js';
import { phasesOf, type Compiled, type Files } from '../protocol.js';
import { Compiler } from './compiler.js';
import { Controls, type Status } from './controls.js';
import { byId, html } from './dom.js';
import { Editor } from './editor.js';
import { listProblems, problemsOf, type Problem } from './problems.js';
import { Run, type Model } from './run.js';
import { Views } from './views.js';

/** How long typing must pause before the model is compiled. */
const QUIET_MILLISECONDS = 600;

export class Workbench {
  readonly editor = new Editor(() => this.edited());
  readonly views = new Views(this.editor, showNote);
  private readonly compiler = new Compiler(
    (compiled, files) => this.compiled(compiled, files),
    (error) => this.refuse([{ severity: 'error', message: `the compiler failed: ${messageOf(error)}` }]),
  );
  private readonly controls = new Controls({
    runOrPause: () => this.runOrPause(),
    step: () => {
      this.run?.pause();
      void this.run?.advance(1);
    },
    reset: () => void this.restart(),
  });
  private model: Model | 'compiling' | 'wrong' = 'compiling';
  private run: Run | undefined;
  private warnings: Problem[] = [];
  private isFailureShown = false;
  /** Whether Run was pressed before there was anything to run. */
  private runsWhenReady = false;
  private typingTimer: number | undefined;

  constructor(private readonly onEdit: (files: Files) => void) {}

  open(files: Files): void {
    this.editor.open(files);
    this.views.forgetChoices();
    this.showProblems([]);
    this.invalidate(0);
  }

  private edited(): void {
    this.onEdit(this.editor.files);
    this.invalidate(QUIET_MILLISECONDS);
  }

  private invalidate(delay: number): void {
    this.model = 'compiling';
    this.runsWhenReady = false;
    this.endRun();
    clearTimeout(this.typingTimer);
    this.typingTimer = window.setTimeout(() => {
      this.typingTimer = undefined;
      this.compiler.request(this.editor.files);
    }, delay);
    this.showStatus();
  }

  private compiled({ wasm, diagnostics }: Compiled, files: Files): void {
    if (this.typingTimer !== undefined) return;
    this.warnings = diagnostics.flatMap(problemsOf);
    if (!wasm) return this.refuse(this.warnings);
    this.model = { wasm, files };
    void this.restart();
  }

  private refuse(problems: Problem[]): void {
    this.model = 'wrong';
    this.runsWhenReady = false;
    this.showProblems(problems);
    this.showStatus();
  }

  private endRun(): void {
    this.run?.end();
    this.run = undefined;
    this.isFailureShown = false;
    this.views.detach();
    byId('notes').replaceChildren();
  }

  private async restart(): Promise<void> {
    const { model, views, controls } = this;
    if (typeof model === 'string') return;
    this.endRun();
    views.clearResults();
    this.showProblems(this.warnings);
    const run = (this.run = new Run({
      view: () => views.view,
      pace: () => ({ cyclesPerSecond: controls.cyclesPerSecond, limit: controls.limit, stride: views.plot.stride }),
      output: (output) => views.log.add(output),
      note: showNote,
      changed: (frame) => {
        if (frame) views.show(frame);
        this.showFailure();
        this.showStatus();
      },
    }));
    this.showStatus();
    if (await run.start(model, controls.workers)) await views.attach(run);
    if (run !== this.run || !this.runsWhenReady) return;
    this.runsWhenReady = false;
    run.play();
  }

  private runOrPause(): void {
    const { run } = this;
    if (run?.isOver) {
      this.runsWhenReady = true;
      void this.restart();
    } else if (!run?.frame) {
      this.runsWhenReady = !this.runsWhenReady;
      this.showStatus();
    } else if (run.isPlaying) {
      run.pause();
    } else {
      run.play();
    }
  }

  private showFailure(): void {
    const failure = this.run?.failure;
    if (!failure || this.isFailureShown) return;
    this.isFailureShown = true;
    this.showProblems([{ severity: 'error', ...failure }, ...this.warnings]);
    if (failure.place) this.editor.reveal(failure.place, false);
  }

  private showProblems(problems: Problem[]): void {
    this.editor.markProblems(problems);
    listProblems(problems, (place) => this.editor.reveal(place, true));
  }

  private showStatus(): void {
    this.controls.showStatus(this.status(), this.runsWhenReady || this.run?.isPlaying === true, this.run?.frame);
  }

  private status(): Status {
    const { run } = this;
    if (run?.failure) return 'failed';
    if (run?.isStuck) return 'stuck';
    if (!run?.frame) return this.model === 'wrong' ? 'wrong' : 'compiling';
    if (run.frame.stopped) return 'stopped';
    return run.isPlaying ? 'running' : phasesOf(run.frame.time) > 0 ? 'paused' : 'ready';
  }
}

export function showNote(text: string): void {
  byId('notes').append(html('p', {}, text));
}
