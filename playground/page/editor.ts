// The source pane: a CodeMirror editor with a tab for each file. It marks problems, and the lines where a module waits.
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic as Mark } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, StateEffect, StateField, type Text, type TransactionSpec } from '@codemirror/state';
import { Decoration, EditorView, drawSelection, keymap, lineNumbers, type DecorationSet } from '@codemirror/view';
import { SITAR_FILE } from '../../common/file-kinds.js';
import type { SourcePlace } from '../../host/browser/index.js';
import type { Files } from '../protocol.js';
import { button, byId } from './dom.js';
import type { Problem } from './problems.js';
import { languageOf } from './sitar-language.js';

const setWaiting = StateEffect.define<DecorationSet>();
const waitingLine = Decoration.line({ class: 'cm-waiting' });
const waitingLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lines, change) => change.effects.find((effect) => effect.is(setWaiting))?.value ?? lines.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view = new EditorView({ parent: byId('editor') });
  private states = new Map<string, EditorState>();
  private current = '';

  constructor(private readonly onEdit: () => void) {}

  get files(): Files {
    return Object.fromEntries([...this.states].map(([name, { doc }]) => [name, doc.toString()]));
  }

  get currentFile(): [name: string, text: string] {
    return [this.current, this.view.state.doc.toString()];
  }

  open(files: Files): void {
    this.states = new Map(Object.entries(files).map(([name, text]) => [name, this.createState(name, text)]));
    const names = [...this.states.keys()];
    this.showFile(names.find((name) => SITAR_FILE.test(name)) ?? names[0]);
  }

  markProblems(problems: Problem[]): void {
    for (const [name, state] of this.states) {
      const marks = problems.flatMap(({ place, severity, message }): Mark[] => {
        if (place?.file !== name) return [];
        const from = offsetOf(state.doc, place);
        return [
          { from, to: state.wordAt(from)?.to ?? Math.min(from + 1, state.doc.lineAt(from).to), severity, message },
        ];
      });
      this.change(name, setDiagnostics(state, marks));
    }
  }

  markWaits(places: SourcePlace[]): void {
    for (const [name, { doc }] of this.states) {
      const starts = places.filter(({ file }) => file === name).map((place) => doc.lineAt(offsetOf(doc, place)).from);
      const lines = [...new Set(starts)].map((start) => waitingLine.range(start));
      this.change(name, { effects: setWaiting.of(Decoration.set(lines, true)) });
    }
  }

  reveal(place: SourcePlace, takesFocus: boolean): void {
    if (!this.states.has(place.file)) return;
    if (place.file !== this.current) this.showFile(place.file);
    const anchor = offsetOf(this.view.state.doc, place);
    this.view.dispatch({
      effects: EditorView.scrollIntoView(this.view.state.doc.lineAt(anchor).from, { y: 'center' }),
    });
    if (!takesFocus) return;
    this.view.dispatch({ selection: { anchor } });
    this.view.focus();
  }

  private change(name: string, change: TransactionSpec): void {
    if (name === this.current) this.view.dispatch(change);
    else this.states.set(name, this.states.get(name)!.update(change).state);
  }

  private showFile(shown: string): void {
    this.current = shown;
    this.view.setState(this.states.get(shown)!);
    const tab = (name: string): HTMLElement =>
      button({ role: 'tab', 'aria-selected': String(name === shown) }, () => this.showFile(name), name);
    byId('tabs').replaceChildren(...[...this.states.keys()].map(tab));
  }

  private createState(name: string, doc: string): EditorState {
    const extensions = [
      [lintGutter(), lineNumbers(), history(), drawSelection(), bracketMatching(), languageOf(name), waitingLines],
      // The page runs the model on Ctrl-Enter, so the editor must not insert a line.
      keymap.of([{ key: 'Mod-Enter', run: (): boolean => true }]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ 'aria-label': name }),
      EditorView.updateListener.of(({ state, docChanged }) => {
        this.states.set(name, state);
        if (docChanged) this.onEdit();
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}

/** Clamps the place to the text, which may have been edited since the place was found. */
function offsetOf(doc: Text, { line, column }: SourcePlace): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + Math.max(column - 1, 0), to);
}
