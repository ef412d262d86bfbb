import type { Diagnostic, SourcePlace } from '../../host/browser/index.js';
import { button, byId, html } from './dom.js';

export interface Problem {
  severity: 'error' | 'warning' | 'info';
  message: string;
  place?: SourcePlace;
}

export function problemsOf({ severity, message, file, line, column, notes }: Diagnostic): Problem[] {
  const explanations = notes.map(({ message: text, file: name, line: row = 1, column: at = 1 }): Problem => {
    return {
      severity: 'info',
      message: text,
      place: name === undefined ? undefined : { file: name, line: row, column: at },
    };
  });
  return [{ severity, message, place: file ? { file, line, column } : undefined }, ...explanations];
}

export function listProblems(problems: Problem[], onPick: (place: SourcePlace) => void): void {
  const items = problems.map(({ severity, message, place }) => {
    const link = place && button({ class: 'link' }, () => onPick(place), `${place.file}:${place.line}:${place.column}`);
    return html('li', { class: severity }, link ?? '', ` ${severity === 'info' ? 'note' : severity}: ${message}`);
  });
  byId('problems').replaceChildren(...items);
}
