// The page's entry: it loads the projects, opens the one that the address names, and wires up the page's own buttons.
import 'uplot/dist/uPlot.min.css';
import '../styles/page.css';
import '../styles/panes.css';
import '../styles/diagram.css';
import { messageOf } from '../../common/errors.js';
import type { Files } from '../protocol.js';
import { byId, html } from './dom.js';
import { Drafts, fetchProjects, type Project } from './projects.js';
import { Workbench, showNote } from './workbench.js';

function start(projects: Project[]): void {
  const choice = byId<HTMLSelectElement>('project');
  const drafts = new Drafts();
  const current = (): Project => projects[choice.selectedIndex];
  const remember = (files: Files): void => void (byId('revert').hidden = !drafts.write(current(), files));
  const workbench = new Workbench(remember);

  function open(files: Files = drafts.read(current())): void {
    remember(files);
    workbench.open(files);
  }

  function openLinked(): void {
    const linked = projects.findIndex(({ name }) => `#${encodeURIComponent(name)}` === location.hash);
    choice.selectedIndex = Math.max(linked, 0);
    open();
  }

  choice.append(...projects.map(({ name }) => new Option(name)));
  choice.addEventListener('change', () => (location.hash = encodeURIComponent(current().name)));
  addEventListener('hashchange', openLinked);
  byId('revert').addEventListener('click', () => confirm('Discard your edits to this model?') && open(current().files));
  byId('save-file').addEventListener('click', () => download(...workbench.editor.currentFile));
  byId('save-log').addEventListener('click', () => download('output.txt', workbench.views.log.text));
  openLinked();
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  html('a', { href, download: name.replace(/.*\//, '') }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function makeDraggable(splitter: HTMLElement): void {
  splitter.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (!splitter.hasPointerCapture(pointerId)) return;
    document.body.style.setProperty('--source-width', `${Math.min((100 * clientX) / innerWidth, 65)}%`);
  });
}

byId('enlarge').addEventListener('click', () => {
  byId('enlarge').ariaPressed = String(document.body.classList.toggle('enlarged'));
});
makeDraggable(byId('splitter'));
fetchProjects().then(start, (error) => showNote(messageOf(error)));
