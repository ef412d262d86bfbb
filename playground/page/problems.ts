// The list of errors and warnings below the editor.
import type { Diagnostic, SourcePlace } from '../../host/browser/index.js';
import { button, byId, html } from './dom.js';

export interface Problem {
  severity: 'error' | 'warning' | 'info';
  message: string;
  place?: SourcePlace;
}

export function problemsOf(diagnostic: Diagnostic): Problem[] {
  return [diagnostic, ...diagnostic.notes].map(({ message, file, line = 1, column = 1 }, index) => ({
    severity: index === 0 ? diagnostic.severity : 'info',
    message,
    place: file ? { file, line, column } : undefined,
  }));
}

export function listProblems(problems: Problem[], onPick: (place: SourcePlace) => void): void {
  const items = problems.map(({ severity, message, place }) => {
    const link = place && button({ class: 'link' }, () => onPick(place), `${place.file}:${place.line}:${place.column}`);
    return html('li', { class: severity }, link ?? '', ` ${severity === 'info' ? 'note' : severity}: ${message}`);
  });
  byId('problems').replaceChildren(...items);
}
