// Draws a figure as SVG with Apache ECharts. That happens here and not in the browser, so a report holds no script.

import { createRequire } from 'node:module';
import type { CustomSeriesRenderItem, EChartsOption, SeriesOption } from 'echarts';
import { type Estimate, isGap, mapValue, type Value } from '../experiments/estimates.js';
import { escaped, inert } from '../inert-text.js';
import { type Figure, type Series, scaleFor } from './findings.js';

const WIDTH = 580;
const HEIGHT = 360;
/** After Okabe and Ito, whose colours stay apart for colour-blind readers. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#7a7a7a', '#b8a800'];
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];
const DASHES = ['solid', 'dashed', 'dotted'] as const;
const INK = '#24292f';
const BAR_LAYOUT = { barGap: '12%', barCategoryGap: '30%', barMaxWidth: 44 };
const CAP_PIXELS = 3;
const LEGEND_LINE_CHARACTERS = 70;
const AXIS_CHARACTERS = 66;
/** An interval may stretch the axis to this many times the largest value. Beyond that it is drawn without its cap. */
const MOST_STRETCH = 1.6;

export function chartSvg(figure: Figure): string {
  const echarts = createRequire(import.meta.url)('echarts') as typeof import('echarts');
  const chart = echarts.init(null, null, { renderer: 'svg', ssr: true, width: WIDTH, height: HEIGHT });
  try {
    chart.setOption(chartOption(figure));
    // The style sheet only serves hovering.
    const svg = chart.renderToSVGString().replace(/<style\b.*<\/style>\n?/s, '');
    return svg.replace('>', () => `>\n<title>${escaped(figure.title)}</title>`);
  } finally {
    chart.dispose();
  }
}

function estimatesIn(series: readonly Series[]): Estimate[] {
  return series.flatMap(({ values }) => values.filter((value): value is Estimate => !isGap(value)));
}

function chartOption(figure: Figure): EChartsOption {
  const { kind, unit, quantity } = figure;
  const { divisor, symbol } = scaleFor(unit, Math.max(...estimatesIn(figure.series).map(({ value }) => value)));
  const series = figure.series.map(({ name, values }) => ({
    name: inert(name),
    values: values.map((value) => mapValue(value, (number) => number / divisor)),
  }));
  const names = series.map(({ name }) => name);
  const legendLines = Math.ceil(names.reduce((total, name) => total + name.length + 6, 0) / LEGEND_LINE_CHARACTERS);
  const axisName = { nameLocation: 'middle', nameTextStyle: { color: INK, fontSize: 12 } } as const;
  const unitText = unit === 'change' ? ' (% change)' : symbol && ` (${symbol})`;
  const range = valueRange(series, unit === 'change');
  return {
    animation: false,
    backgroundColor: '#fff',
    color: COLOURS,
    textStyle: { fontFamily: 'sans-serif' },
    title: { text: inert(figure.title), left: 8, top: 6, textStyle: { fontSize: 14, color: INK } },
    legend: {
      data: names,
      icon: kind === 'curves' ? 'roundRect' : undefined,
      top: 32,
      left: 8,
      itemWidth: kind === 'lines' ? 24 : 12,
      itemHeight: 10,
      itemGap: 12,
    },
    grid: { left: 64, right: 20, top: 48 + 22 * legendLines, bottom: 52 },
    xAxis: { ...axisName, name: figure.rowTitle, nameGap: 30, ...rowAxis(figure) },
    yAxis: {
      ...axisName,
      type: 'value',
      name: quantity + unitText,
      nameGap: 44,
      ...range,
      minInterval: unit === 'count' ? 1 : undefined,
      splitLine: { lineStyle: { color: '#eaecef' } },
    },
    series: series.flatMap((each, index) => [
      kind === 'bars' ? bars(each, index) : line(figure, each, index),
      ...(kind === 'curves' ? [] : [annotations(figure, each, index, range)]),
    ]),
  };
}

function rowAxis({ kind, rows }: Figure): object {
  if (kind !== 'bars') {
    const ends = kind === 'lines' ? { min: Number(rows[0]), max: Number(rows.at(-1)) } : {};
    return { type: 'value', ...ends, splitLine: { show: false }, axisLine: { onZero: false } };
  }
  const labels = rows.map((row) => inert(String(row)));
  const isCrowded = Math.max(...labels.map((label) => label.length)) * labels.length > AXIS_CHARACTERS;
  return { type: 'category', data: labels, axisLabel: { interval: 0, rotate: isCrowded ? 35 : 0 } };
}

interface Range {
  readonly min: number;
  readonly max: number;
  readonly interval: number;
}

/** Includes zero, and ends on round numbers. */
function valueRange(series: readonly Series[], isSigned: boolean): Range {
  const estimates = estimatesIn(series);
  const reach = MOST_STRETCH * Math.max(0, ...estimates.map(({ value }) => Math.abs(value)));
  const ends = estimates.flatMap(({ value, interval }) => interval ?? [value]);
  const low = isSigned ? Math.max(-reach, Math.min(0, ...ends)) : 0;
  const high = Math.min(reach, Math.max(0, ...ends)) || (low < 0 ? 0 : 1);
  const decade = 10 ** Math.floor(Math.log10((high - low) / 6));
  const interval = decade * ([1, 2, 5].find((factor) => (high - low) / (decade * factor) <= 7) ?? 10);
  const rounded = (steps: number): number => Number((steps * interval).toPrecision(6));
  return { min: rounded(Math.floor(low / interval)), max: rounded(Math.ceil(high / interval)), interval };
}

function plotted(value: Value): number | null {
  return isGap(value) ? null : value.value;
}

function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

function bars({ name, values }: Series, index: number): SeriesOption {
  const opacity = index < COLOURS.length ? 1 : 0.5;
  return {
    type: 'bar',
    name,
    ...BAR_LAYOUT,
    data: values.map(plotted),
    itemStyle: { color: colourOf(index), opacity },
  };
}

function line({ kind, rows }: Figure, { name, values }: Series, index: number): SeriesOption {
  return {
    type: 'line',
    name,
    data: values.map((value, row) => [Number(rows[row]), plotted(value)]),
    symbol: kind === 'curves' ? 'none' : SYMBOLS[index % SYMBOLS.length],
    symbolSize: 8,
    itemStyle: { color: colourOf(index) },
    // Curves often coincide, so each is thinner and more broken than the one beneath it.
    lineStyle: kind === 'curves' ? { width: Math.max(2, 5 - 2 * index), type: DASHES[index >> 1] } : { width: 2 },
  };
}

/** A series' error bars, and in place of each missing bar the reason for it. */
function annotations(figure: Figure, { values }: Series, index: number, { min, max }: Range): SeriesOption {
  const isBars = figure.kind === 'bars';
  const positionOf = (row: number): number => (isBars ? row : Number(figure.rows[row]));
  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const value = values[dataIndex];
    const layout = isBars ? api.barLayout({ ...BAR_LAYOUT, count: figure.series.length }) : undefined;
    const [centre, zero] = api.coord([positionOf(dataIndex), 0]);
    const x = centre + (layout?.[index].offsetCenter ?? 0);
    if (isGap(value)) {
      if (!isBars) return undefined;
      const align = max >= -min ? 'left' : 'right';
      const style = { text: ` ${value} `, fill: '#57606a', fontSize: 10, align, verticalAlign: 'middle' } as const;
      return { type: 'text', x, y: zero, rotation: Math.PI / 2, style };
    }
    if (!value.interval) return undefined;
    const style = { stroke: isBars ? INK : colourOf(index), lineWidth: 1 };
    const heightOf = (end: number): number => api.coord([0, Math.min(max, Math.max(min, end))])[1];
    const [low, high] = value.interval.map(heightOf);
    const caps = value.interval
      .filter((end) => end >= min && end <= max)
      .map((end) => ({ x1: x - CAP_PIXELS, x2: x + CAP_PIXELS, y1: heightOf(end), y2: heightOf(end) }));
    const shapes = [{ x1: x, x2: x, y1: low, y2: high }, ...caps];
    return { type: 'group', children: shapes.map((shape) => ({ type: 'line', shape, style })) };
  };
  return { type: 'custom', renderItem, data: values.map((_, row) => [positionOf(row), 0]), z: 10, silent: true };
}
