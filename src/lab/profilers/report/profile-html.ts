// A profile as one page that needs no other file and runs no script.

import { escaped } from '../../inert-text.js';
import { chartSvg } from '../../report/charts.js';
import { pageHtml } from '../../report/html.js';
import { percent, type RankedTable, ranked } from '../profiler.js';
import type { Scope } from '../scope-tree.js';
import type { Report } from './profile-json.js';
import { cellsOf, leftOut, totalsLine } from './profile-text.js';
import { bottomUp, scopeTitle, topDown } from './views.js';

const MOST_ROWS = 200;
/** The flame graph leaves out what has less than this percentage of the whole, and what is deeper than this. */
const LEAST_SHARE = 0.5;
const MOST_DEPTH = 100;
/** To keep a table within the page, a column of text may be broken into lines of this many characters. */
const NARROWEST_TEXT = 26;

const STYLE = `
body { max-width: 1500px; }
.ranked { overflow-x: auto; }
.ranked table { font-size: 13px; }
.ranked tbody { border-bottom: 1px solid #eaecef; }
.ranked th { padding-right: 14px; vertical-align: bottom; }
.ranked td { padding-right: 14px; border: 0; vertical-align: top; white-space: nowrap; }
.ranked .number { text-align: right; }
.ranked td:is(.long, .note) { min-width: ${NARROWEST_TEXT}ch; white-space: normal; overflow-wrap: anywhere; }
.ranked .note { padding: 0 0 4px 24px; color: #57606a; font-size: 11px; }
.flame, .flame div { display: flex; flex-wrap: wrap; align-content: flex-start; min-width: 0; }
.flame span { width: 100%; overflow: hidden; box-shadow: inset -1px -1px #fff; font-size: 11px; line-height: 19px; text-indent: 3px; white-space: nowrap; }
.flame span:hover { background: #0b5a94; color: #fff; }
.own { background: #f6c177; } .library { background: #b9d7ec; } .loop { background: #e6e6e6; } .detail { background: #b7e0c8; }
`;

const FLAME_KEY =
  'Callers are above their callees. Orange is the program, blue the library, grey a loop and green a class. ' +
  'Point at a bar for its share.';

/** A bar has little room, so it leaves out a package, and a loop's method. */
function shortName({ kind, name, site }: Scope): string {
  if (kind === 'loop') return site.line === undefined ? 'loop' : `loop at ${site.line}`;
  const parts = name.split('.');
  return parts.slice(kind === 'frame' ? -2 : -1).join('.');
}

function flameHtml(scope: Scope, whole: number, depth: number): string {
  const { kind, parent, site, total } = scope;
  const width = percent(total[0], (parent ?? scope).total[0]).toFixed(3);
  const colour = kind === 'frame' ? (site.method.isApplication ? 'own' : 'library') : kind;
  const title = escaped(`${scopeTitle(scope)}: ${percent(total[0], whole).toFixed(1)}%`);
  const children = ranked(depth < MOST_DEPTH ? scope.children : [], (child) => child.total[0])
    .filter((child) => percent(child.total[0], whole) >= LEAST_SHARE)
    .map((child) => flameHtml(child, whole, depth + 1));
  const bar = `<span class="${colour}" title="${title}">${escaped(shortName(scope))}</span>`;
  return `<div style="width:calc(${width}% - .02px)">${bar}${children.join('')}</div>`;
}

function tableHtml(table: RankedTable): string {
  const { cells, columns } = cellsOf(table, MOST_ROWS);
  const [titles, ...rows] = cells;
  const notes = [...columns.keys()].filter((column) => columns[column].isNote);
  const others = [...columns.keys()].filter((column) => !columns[column].isNote);
  const styles = columns.map(({ unit }, column) => {
    if (unit) return ' class="number"';
    return rows.some((row) => row[column].length > NARROWEST_TEXT) ? ' class="long"' : '';
  });
  const rowHtml = (tag: string, row: readonly string[]): string =>
    `<tr>${others.map((column) => `<${tag}${styles[column]}>${escaped(row[column])}</${tag}>`).join('')}</tr>`;
  const noteHtml = (text: string): string =>
    `<tr><td class="note" colspan="${others.length}">${escaped(text)}</td></tr>`;
  const bodies = rows.map((row) => {
    const beneath = notes.map((column) => noteHtml(`${titles[column]}: ${row[column]}`));
    return `<tbody>${rowHtml('td', row)}${beneath.join('')}</tbody>`;
  });
  return `<table><thead>${rowHtml('th', titles)}</thead>${bodies.join('\n')}</table>`;
}

function rankedHtml(table: RankedTable): string {
  return [
    `<h2>${escaped(table.title)}</h2>`,
    table.rows.length > 0 ? `<div class="ranked">${tableHtml(table)}</div>` : '',
    `<p class="aside">${leftOut(table, MOST_ROWS)}</p>`,
  ].join('\n');
}

export function profileHtml({ kind, question, program, profile, tree }: Report): string {
  const root = tree?.root;
  const tables = [...profile.tables, ...(tree ? [topDown(tree), bottomUp(tree)] : [])];
  const figures = (profile.figures ?? []).map((figure) => `<figure>${chartSvg(figure)}</figure>`);
  const flame = root && root.total[0] > 0 && flameHtml(root, root.total[0], 0);
  const body = [
    `<p>It shows ${escaped(question)}.</p>`,
    `<p>${escaped(totalsLine(profile))}</p>`,
    flame ? `<div class="flame">${flame}</div><p class="aside">${FLAME_KEY}</p>` : '',
    figures.length > 0 ? `<div class="figures">${figures.join('\n')}</div>` : '',
    ...tables.map(rankedHtml),
  ];
  return pageHtml(`${kind} profile of ${program.join(' ')}`, body.join('\n'), STYLE);
}
