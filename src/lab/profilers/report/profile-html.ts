// A profile as one page that needs no other file and runs no script.

import { escaped } from '../../inert-text.js';
import { chartSvg } from '../../report/charts.js';
import { pageHtml, tableHtml } from '../../report/html.js';
import { percent, type RankedTable, ranked } from '../profiler.js';
import type { Scope } from '../scope-tree.js';
import type { Report } from './profile-json.js';
import { cellsOf, leftOut, totalsLine } from './profile-text.js';
import { bottomUp, scopeTitle, topDown } from './views.js';

const MOST_ROWS = 200;
/** The flame graph leaves out what has less than this percentage of the whole, and what is deeper than this. */
const LEAST_SHARE = 0.2;
const MOST_DEPTH = 100;

const STYLE = `
.scrolls { overflow-x: auto; }
.ranked { font-size: 13px; white-space: nowrap; }
.flame, .flame div { display: flex; flex-wrap: wrap; align-content: flex-start; min-width: 0; }
.flame span { width: 100%; overflow: hidden; box-shadow: inset -1px -1px #fff; font-size: 11px; line-height: 19px; text-indent: 3px; white-space: nowrap; }
.flame span:hover { background: #0b5a94; color: #fff; }
.own { background: #f6c177; } .library { background: #b9d7ec; } .loop { background: #e6e6e6; } .detail { background: #b7e0c8; }
`;

const FLAME_KEY =
  'Callers are above their callees. Orange is the program, blue the library, grey a loop and green a class. ' +
  'Point at a bar for its share.';

function flameHtml(scope: Scope, whole: number, depth: number): string {
  const { kind, parent, site, total } = scope;
  const width = percent(total[0], (parent ?? scope).total[0]).toFixed(3);
  const colour = kind === 'frame' ? (site.method.isApplication ? 'own' : 'library') : kind;
  const title = escaped(`${scopeTitle(scope)}: ${percent(total[0], whole).toFixed(1)}%`);
  const children = ranked(depth < MOST_DEPTH ? scope.children : [], (child) => child.total[0])
    .filter((child) => percent(child.total[0], whole) >= LEAST_SHARE)
    .map((child) => flameHtml(child, whole, depth + 1));
  const bar = `<span class="${colour}" title="${title}">${escaped(scope.name)}</span>`;
  return `<div style="width:calc(${width}% - .02px)">${bar}${children.join('')}</div>`;
}

function rankedHtml(table: RankedTable, index: number): string {
  const { cells, columns } = cellsOf(table, MOST_ROWS);
  const numeric = columns.flatMap(({ unit }, column) => (unit ? [`.t${index} tr > :nth-child(${column + 1})`] : []));
  return [
    `<h2>${escaped(table.title)}</h2>`,
    numeric.length > 0 ? `<style>${numeric.join(', ')} { text-align: right; }</style>` : '',
    table.rows.length > 0 ? `<div class="scrolls">${tableHtml(`ranked t${index}`, cells)}</div>` : '',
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
