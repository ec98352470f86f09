// The files of a report, by their paths in the output folder.

import { RESULT_VERSION } from '../experiments/results.js';
import { chartSvg } from './charts.js';
import { figuresCsv, runsCsv } from './csv.js';
import { type Figure, provenanceLines, type Section } from './findings.js';
import { reportHtml } from './html.js';
import { headlinesMarkdown } from './text.js';

export function reportFiles(sections: readonly Section[]): Map<string, string> {
  const files = new Map<string, string>();
  const charts = new Map<Figure, string>();
  for (const { name, figures } of sections) {
    for (const [index, figure] of figures.entries()) {
      if (figure.kind === 'table') continue;
      const svg = chartSvg(figure);
      charts.set(figure, svg);
      files.set(`charts/${name.replace(/[^\w-]/g, '_')}-${index + 1}.svg`, svg);
    }
  }
  const experiments = sections.map(({ runs, ...findings }) => ({ ...findings, runs: runs.length }));
  const summary = { version: RESULT_VERSION, measuredOn: provenanceLines(sections), experiments };
  return files
    .set('report.html', reportHtml(sections, charts))
    .set('summary.json', `${JSON.stringify(summary)}\n`)
    .set('headlines.md', headlinesMarkdown(sections))
    .set('figures.csv', figuresCsv(sections))
    .set('runs.csv', runsCsv(sections));
}
