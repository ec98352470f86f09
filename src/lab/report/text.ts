// Findings as text: tables for a terminal, and the headline figures as Markdown.

import { inert } from '../inert-text.js';
import { figureTable, headlineTable, problemTable, provenanceLines, type Section, type Table } from './findings.js';

export function aligned(table: Table, isNumeric: (column: number) => boolean): string {
  const rows = table.map((cells) => cells.map(inert));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const padded = (cell: string, column: number): string =>
    isNumeric(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((cells) => `  ${cells.map(padded).join('   ')}`.trimEnd()).join('\n');
}

export function sectionText({ name, title, figures, headlines, runs }: Section): string {
  const blocks = [`== ${inert(name === title ? name : `${name}: ${title}`)}`];
  for (const figure of figures) {
    if (figure.kind === 'curves') continue;
    blocks.push(`${inert(figure.title)}\n${aligned(figureTable(figure), (column) => column > 0)}`);
  }
  const problems = problemTable(runs);
  if (problems) blocks.push(`Runs that gave no figures\n${aligned(problems, () => false)}`);
  if (headlines.length > 0) blocks.push(`Headlines\n${aligned(headlineTable(headlines), (column) => column === 1)}`);
  return `${blocks.join('\n\n')}\n`;
}

function markdown(text: string): string {
  return inert(text).replace(/[\\|<>&[\]*_`]/g, '\\$&');
}

export function headlinesMarkdown(sections: readonly Section[]): string {
  const tables = sections.map(({ name, headlines }) => {
    const [heading, ...rows] = headlineTable(headlines).map((cells) => cells.map(markdown));
    const lines = [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
    return `### ${markdown(name)}\n\n${lines.join('\n')}`;
  });
  return `${[...provenanceLines(sections).map(markdown), ...tables].join('\n\n')}\n`;
}
