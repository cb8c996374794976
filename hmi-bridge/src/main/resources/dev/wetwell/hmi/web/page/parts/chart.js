// A chart over time, drawn by uPlot: lines with their peaks, level marks, lanes and alarms.
import uPlot from '/vendor/uPlot.esm.js';
import { stationDate, tickLabel } from './chart-axis.js';
import { ALARM_ROW, drawAlarms, drawLanes, drawMarks, gutter, ink, laneHeight } from './chart-overlay.js';
import { followPointer } from './chart-pointer.js';
import { el } from './dom.js';

/**
 * What a number did from one time to another, in ms: from, to, least, mean, most.
 * @typedef {[number, number, number, number, number]} Span
 */

/**
 * Give either `spans`, which leave a gap where one does not begin at the end of the last, or
 * `points` of time and value, where null is a gap.
 * @typedef {{label: string, spans?: Span[], points?: [number, number | null][]}} Line
 * @typedef {{label: string, value?: number, spans?: Span[], limit?: boolean}} Mark
 *   A level to compare with: fixed, or as it changed. A limit is dotted.
 * @typedef {{label: string, spans: Span[], hatched?: {from: number, to: number}[]}} Lane
 *   A flag, such as a pump's running. It is hatched where something kept it off.
 * @typedef {{time: number, priority: string}} AlarmMark
 * @typedef {{from: number, to: number, lines: Line[], marks?: Mark[], lanes?: Lane[],
 *   alarms?: AlarmMark[], fromZero?: boolean}} Picture
 */

/**
 * @typedef {object} ChartOptions
 * @property {string} label what it shows, for a screen reader
 * @property {string} [zone] the time zone; without one, times are ms from a start
 * @property {number} [height] of the lines' part, in px
 * @property {(from: number, to: number) => void} [onZoom] after a sideways drag
 * @property {(time: number | null) => void} [onPick] on a tap, a hover or an arrow key
 * @property {boolean} [holdsCursor] the cursor follows a drag and not a hover, and stays where it is left
 */

/**
 * As much of a uPlot as is used here.
 * @typedef {object} Plot
 * @property {HTMLElement} root
 * @property {HTMLElement} over
 * @property {CanvasRenderingContext2D} ctx
 * @property {{left: number, top: number, width: number, height: number}} bbox
 * @property {number} width
 * @property {(value: number, scale: string) => number} valToPos
 * @property {(position: number, scale: string) => number} posToVal
 * @property {(size: {width: number, height: number}) => void} setSize
 * @property {(data: unknown) => void} setData
 * @property {() => void} destroy
 */

/** The lines differ in their dashes, so that none is known by its shade alone. */
const PENS = [
  { colour: '--ink', dash: [] },
  { colour: '--ink-soft', dash: [7, 4] },
  { colour: '--ink', dash: [2, 3] },
  { colour: '--ink-soft', dash: [10, 3, 2, 3] },
];
export const MAX_LINES = PENS.length;

/**
 * @param {HTMLElement} root
 * @param {ChartOptions} options
 */
export function chart(root, options) {
  loadStyles();
  const frame = el('div', { class: 'chart', role: 'img', 'aria-label': options.label });
  const legend = el('div', { class: 'chart-legend' });
  root.append(frame, legend);

  /** @type {Plot | null} */
  let plot = null;
  /** @type {Picture} */
  let picture = { from: 0, to: 1, lines: [] };
  let layout = '';

  const below = () => (picture.lanes?.length ?? 0) * laneHeight(picture) + 6;
  const above = () => (picture.alarms ? ALARM_ROW : 10);
  const size = () => ({
    width: Math.max(frame.clientWidth, 120),
    height: (options.height ?? 200) + above() + below() + 22,
  });
  const resizing = new ResizeObserver(() => {
    if (plot && plot.width !== size().width) plot.setSize(size());
  });
  resizing.observe(frame);
  const pointer = followPointer(frame, () => plot, options);

  function plan() {
    const font = `12px ${getComputedStyle(frame).fontFamily}`;
    const axis = {
      font,
      stroke: () => ink(frame, '--ink-soft'),
      grid: { stroke: () => ink(frame, '--line', 0.45), width: 1 },
      ticks: { show: false },
    };
    const { zone } = options;
    /** @type {(plot: Plot, ticks: number[], axis: number, space: number, step: number) => string[]} */
    const values = (_plot, ticks, _axis, _space, step) => ticks.map((time) => tickLabel(time, step, zone));
    /** @type {(plot: Plot, least: number | null, most: number | null) => number[]} */
    const range = (_plot, least, most) => valueRange(picture, least, most);
    return {
      ...size(),
      ms: 1,
      tzDate: (/** @type {number} */ time) => stationDate(time, zone ?? 'UTC'),
      padding: [above(), gutter(picture), 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { range: () => [picture.from, picture.to] },
        y: { range },
      },
      axes: [
        { ...axis, gap: below(), size: below() + 22, space: 64, values },
        { ...axis, gap: 4, size: 50, space: 28 },
      ],
      series: [{}, ...picture.lines.flatMap((line, index) => series(frame, line, index))],
      bands: picture.lines.map((_line, index) => ({
        series: [3 * index + 1, 3 * index + 2],
        fill: () => ink(frame, '--ink-soft', 0.3),
      })),
      hooks: {
        draw: [
          (/** @type {Plot} */ drawn) => {
            drawMarks(drawn, picture, font);
            drawLanes(drawn, picture, font);
            drawAlarms(drawn, picture);
            pointer.redraw();
          },
        ],
      },
    };
  }

  return {
    /** @param {Picture} next */
    show(next) {
      picture = next;
      const data = columns(next.lines);
      const wanted = JSON.stringify([next.lines.map((line) => line.label), above(), below(), gutter(next)]);
      if (plot && wanted === layout) {
        plot.setData(data);
        return;
      }
      layout = wanted;
      plot?.destroy();
      plot = new uPlot(plan(), data, frame);
      legend.replaceChildren(...(next.lines.length > 1 ? next.lines.map(key) : []));
    },
    /** Puts the cursor at a time, or takes it away. */
    pick: pointer.pick,
    destroy() {
      resizing.disconnect();
      plot?.destroy();
      plot = null;
      frame.remove();
      legend.remove();
    },
  };
}

function loadStyles() {
  for (const href of ['/vendor/uPlot.min.css', new URL('chart.css', import.meta.url).pathname]) {
    if (!document.querySelector(`link[href="${href}"]`)) document.head.append(el('link', { rel: 'stylesheet', href }));
  }
}

/**
 * The most and the least, with a band between them that keeps every peak, and then the mean.
 * @param {HTMLElement} frame
 * @param {Line} line
 * @param {number} index
 */
function series(frame, line, index) {
  const { colour, dash } = PENS[index % PENS.length];
  const points = { show: false };
  const edge = { points, width: 0.75, stroke: () => ink(frame, '--ink-soft', 0.6) };
  const scaled = dash.map((length) => length * uPlot.pxRatio);
  const stroke = () => ink(frame, colour);
  return [edge, { ...edge }, { label: line.label, points, width: 1.75, dash: scaled, stroke }];
}

/**
 * @param {Line} line
 * @param {number} index
 */
function key(line, index) {
  return el('span', { class: `chart-pen-${index % PENS.length}` }, line.label);
}

/** @param {Line[]} lines */
function columns(lines) {
  const tables = lines.map((line) => {
    const rows = line.spans
      ? spanRows(line.spans)
      : (line.points ?? []).map(([time, value]) => [time, null, null, value]);
    return [0, 1, 2, 3].map((column) => rows.map((row) => row[column]));
  });
  // Mode 2 draws a line's gap over the times that only other lines have.
  const modes = tables.map((table) => table.map(() => 2));
  return tables.length > 1 ? uPlot.join(tables, modes) : (tables[0] ?? [[]]);
}

/**
 * Rows of time, most, least and mean. A span is drawn at its middle, unless it stands still or
 * borders on a gap.
 * @param {Span[]} spans
 */
function spanRows(spans) {
  /** @type {(number | null)[][]} */
  const rows = [];
  spans.forEach(([from, to, least, mean, most], index) => {
    const ends = spans[index + 1]?.[0] !== to;
    const begins = spans[index - 1]?.[1] !== from;
    const quarter = (to - from) / 4;
    if (begins || least === most) rows.push([from, most, least, mean]);
    rows.push([from + 2 * quarter, most, least, mean]);
    if (ends || least === most) rows.push([to - Math.min(quarter, 1), most, least, mean]);
    if (ends) rows.push([to - Math.min(quarter, 1) / 2, null, null, null]);
  });
  return rows;
}

/**
 * Holds the lines and the marks, with a margin.
 * @param {Picture} picture
 * @param {number | null} least
 * @param {number | null} most
 * @returns {[number, number]}
 */
function valueRange(picture, least, most) {
  const marks = (picture.marks ?? []).flatMap((mark) => [
    mark.value,
    ...(mark.spans ?? []).map((span) => span[3]),
  ]);
  const known = /** @type {number[]} */ (
    [least, most, picture.fromZero ? 0 : null, ...marks].filter(Number.isFinite)
  );
  if (known.length === 0) return [0, 1];
  const low = Math.min(...known);
  const high = Math.max(...known);
  const margin = (high - low) * 0.08 || Math.abs(high) * 0.05 || 1;
  return [picture.fromZero && low === 0 ? 0 : low - margin, high + margin];
}
