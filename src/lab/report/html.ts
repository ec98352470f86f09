// Findings as one page that needs no other file and runs no script.

import { isGap } from '../experiments/estimates.js';
import { escaped } from '../inert-text.js';
import {
  type Figure,
  figureTable,
  headlineTable,
  problemTable,
  provenanceLines,
  type Section,
  type Table,
} from './findings.js';

const STYLE = `
body { margin: 0 auto; padding: 24px 24px 64px; max-width: 1200px; color: #24292f; font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0 0 8px; }
h2 { margin: 48px 0 4px; padding-top: 24px; border-top: 1px solid #d0d7de; }
h2 code, nav a { margin-right: 6px; padding: 2px 8px; border-radius: 6px; background: #eef3f8; color: #0b5a94; }
h2 code { font-size: 15px; vertical-align: middle; }
nav { margin: 16px 0; line-height: 2; }
nav a { text-decoration: none; white-space: nowrap; }
p { margin: 6px 0; max-width: 860px; }
.aside, summary { color: #57606a; font-size: 13px; }
summary { cursor: pointer; }
table { margin: 12px 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 20px 4px 0; border-bottom: 1px solid #eaecef; text-align: left; }
th { border-color: #8c959f; }
.headlines td:nth-child(2) { font-weight: 600; white-space: nowrap; }
.numbers, .problems { font-size: 13px; }
.numbers :is(th, td):not(:first-child) { text-align: right; white-space: nowrap; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); gap: 16px; margin: 20px 0; }
figure { margin: 0; padding: 8px 12px; border: 1px solid #d0d7de; border-radius: 8px; overflow-x: auto; }
figure svg { display: block; width: 100%; height: auto; }
figcaption { margin-top: 6px; font-size: 14px; font-weight: 700; }
`;

const HOW_TO_READ =
  'Error bars and ranges are 95% confidence intervals; a bar without a cap runs off the chart. A figure without one ' +
  'was the same in every run, or had only one. Where an interval of change includes zero, no change has been shown.';

export function tableHtml(style: string, [heading, ...rows]: Table): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join('')}</tr>`;
  return `<table class="${style}">${row('th', heading)}${rows.map((cells) => row('td', cells)).join('')}</table>`;
}

/** A line has no room to say why it lacks a point. */
function missingPoints({ kind, rows, series }: Figure): string {
  if (kind !== 'lines') return '';
  const notes = series.flatMap(({ name, values }) =>
    [...new Set(values.filter(isGap))].map((gap) => {
      return `${name} at ${rows.filter((_, index) => values[index] === gap).join(', ')}: ${gap}.`;
    }),
  );
  return notes.length > 0 ? `<p class="aside">${escaped(notes.join(' '))}</p>` : '';
}

function figureHtml(figure: Figure, chart: string | undefined): string {
  if (figure.kind === 'curves') return `<figure>${chart}</figure>`;
  const numbers = tableHtml('numbers', figureTable(figure));
  if (!chart) return `<figure><figcaption>${escaped(figure.title)}</figcaption>${numbers}</figure>`;
  return `<figure>${chart}${missingPoints(figure)}<details><summary>Numbers</summary>${numbers}</details></figure>`;
}

function sectionHtml(section: Section, index: number, charts: ReadonlyMap<Figure, string>): string {
  const { name, title, paper, method, headlines, figures, runs } = section;
  const problems = problemTable(runs);
  const commands = new Set(runs.map(({ record: { program } }) => program).map(programText));
  return [
    `<h2 id="experiment-${index}">${escaped(title)} <code>${escaped(name)}</code></h2>`,
    paper ? `<p class="aside">After ${escaped(paper)}.</p>` : '',
    `<p>${escaped(method)}</p>`,
    headlines.length > 0 ? tableHtml('headlines', headlineTable(headlines)) : '',
    `<div class="figures">${figures.map((figure) => figureHtml(figure, charts.get(figure))).join('\n')}</div>`,
    problems ? `<h3>Runs that gave no figures</h3>${tableHtml('problems', problems)}` : '',
    `<p class="aside">${runs.length} runs of ${escaped([...commands].join(', ') || 'nothing')}.</p>`,
  ].join('\n');
}

function programText({ name, arguments: words }: { name: string; arguments: readonly string[] }): string {
  return name.endsWith(words.join(' ')) ? name : [name, ...words].join(' ');
}

export function reportHtml(sections: readonly Section[], charts: ReadonlyMap<Figure, string>): string {
  const links = sections.map(({ name }, index) => `<a href="#experiment-${index}">${escaped(name)}</a>`);
  const body = [
    ...provenanceLines(sections).map((line) => `<p class="aside">${escaped(line)}</p>`),
    `<p>${HOW_TO_READ}</p>`,
    sections.length > 1 ? `<nav>${links.join(' ')}</nav>` : '',
    ...sections.map((section, index) => sectionHtml(section, index, charts)),
  ];
  return pageHtml('Liveroot experiments', body.join('\n'));
}

export function pageHtml(title: string, body: string, extraStyle = ''): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}${extraStyle}</style>
<h1>${escaped(title)}</h1>
${body}
</html>
`;
}
