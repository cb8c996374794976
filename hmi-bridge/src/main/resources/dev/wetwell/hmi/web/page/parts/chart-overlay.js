// What a chart has beside its lines: marks across it, lanes below it and alarms above it.
import uPlot from '/vendor/uPlot.esm.js';

/** @typedef {import('./chart.js').Picture} Picture */
/** @typedef {import('./chart.js').Plot} Plot */

export const ALARM_ROW = 22;

/**
 * Each priority has its own shape: a square, a triangle up, a triangle down, a diamond.
 * @type {Record<string, [number, number][]>}
 */
const SHAPES = {
  critical: [[-6, -6], [6, -6], [6, 6], [-6, 6]],
  high: [[0, -7], [7, 6], [-7, 6]],
  medium: [[0, 7], [7, -6], [-7, -6]],
  low: [[0, -7], [7, 0], [0, 7], [-7, 0]],
};

/** @param {Picture} picture */
export function laneHeight(picture) {
  return (picture.lanes?.length ?? 0) > 4 ? 14 : 18;
}

/**
 * A colour of the palette, which must be given as #rrggbb to be made fainter.
 * @param {Element} element
 * @param {string} name
 * @param {number} [opacity]
 */
export function ink(element, name, opacity = 1) {
  const colour = getComputedStyle(element).getPropertyValue(name).trim();
  const alpha = Math.round(opacity * 255).toString(16).padStart(2, '0');
  return colour.length === 7 ? colour + alpha : colour;
}

/**
 * Draws in CSS pixels, from the top left corner of the lines' part.
 * @param {Plot} plot
 * @param {(pen: CanvasRenderingContext2D, width: number, height: number) => void} draw
 */
function drawing(plot, draw) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
  ctx.setLineDash([]);
  ctx.lineWidth = 1;
  ctx.textBaseline = 'middle';
  draw(ctx, bbox.width / uPlot.pxRatio, bbox.height / uPlot.pxRatio);
  ctx.restore();
}

/**
 * A label that would cover an earlier one moves to its right, or is left out.
 * @param {Plot} plot
 * @param {Picture} picture
 * @param {string} font
 */
export function drawMarks(plot, picture, font) {
  drawing(plot, (pen, width) => {
    pen.font = font;
    pen.textAlign = 'left';
    pen.strokeStyle = ink(plot.root, '--ink-soft', 0.8);
    /** @type {{text: string, x: number, y: number, length: number}[]} */
    const labels = [];
    for (const mark of picture.marks ?? []) {
      const spans = mark.spans ?? [[picture.from, picture.to, 0, mark.value ?? NaN, 0]];
      let y = NaN;
      let end = NaN;
      pen.setLineDash(mark.limit ? [1, 3] : [6, 4]);
      pen.beginPath();
      for (const [from, to, , value] of spans) {
        y = Math.round(plot.valToPos(value, 'y')) + 0.5;
        pen[from === end ? 'lineTo' : 'moveTo'](Math.max(0, plot.valToPos(from, 'x')), y);
        pen.lineTo(Math.min(width, plot.valToPos(to, 'x')), y);
        end = to;
      }
      pen.stroke();
      const length = pen.measureText(mark.label).width + 6;
      const x = Math.max(
        2,
        ...labels.filter((other) => Math.abs(other.y - y) < 13).map((o) => o.x + o.length + 4),
      );
      if (Number.isFinite(y) && x + length < width * 0.6) {
        labels.push({ text: mark.label, x, y, length });
      }
    }
    for (const { text, x, y, length } of labels) {
      pen.fillStyle = ink(plot.root, '--panel', 0.9);
      pen.fillRect(x, y - 6.5, length, 13);
      pen.fillStyle = ink(plot.root, '--ink-soft');
      pen.fillText(text, x + 3, y);
    }
  });
}

/**
 * A bar where the flag was on, a thin line where it was off, and nothing where it is not known.
 * Where it was on for a part of a span, the bar is as tall as that part.
 * @param {Plot} plot
 * @param {Picture} picture
 * @param {string} font
 */
export function drawLanes(plot, picture, font) {
  const pitch = laneHeight(picture);
  drawing(plot, (pen, width, height) => {
    pen.font = font;
    pen.textAlign = 'right';
    pen.fillStyle = ink(plot.root, '--ink-soft');
    (picture.lanes ?? []).forEach((lane, index) => {
      const base = Math.round(height + 2 + (index + 1) * pitch);
      const label = lane.label.length > 7 ? `…${lane.label.slice(-6)}` : lane.label;
      pen.fillText(label, -4, base - pitch / 2 + 3, 50);
      for (const [from, to, , mean, most] of lane.spans) {
        const left = Math.max(0, Math.floor(plot.valToPos(from, 'x')));
        const right = Math.min(width, Math.ceil(plot.valToPos(to, 'x')));
        const tall = most > 0 ? Math.max(3, mean * (pitch - 5)) : 1;
        if (right > left) pen.fillRect(left, base - tall, right - left, tall);
      }
    });
  });
}

/**
 * @param {Plot} plot
 * @param {Picture} picture
 */
export function drawAlarms(plot, picture) {
  drawing(plot, (pen, _width, height) => {
    // The gravest last, so that it lies on top.
    for (const [priority, corners] of Object.entries(SHAPES).reverse()) {
      for (const alarm of (picture.alarms ?? []).filter((each) => each.priority === priority)) {
        const x = Math.round(plot.valToPos(alarm.time, 'x'));
        pen.fillStyle = ink(plot.root, `--alarm-${priority}`, 0.4);
        pen.fillRect(x, -4, 1, height + 4);
        pen.beginPath();
        corners.forEach(([dx, dy]) => pen.lineTo(x + dx, dy - ALARM_ROW / 2));
        pen.closePath();
        pen.fillStyle = ink(plot.root, `--alarm-${priority}`);
        pen.strokeStyle = ink(plot.root, '--ink');
        pen.fill();
        pen.stroke();
      }
    }
  });
}
