// What a chart has beside its lines: marks across it, lanes below it and alarms above it.
import uPlot from '/vendor/uPlot.esm.js';

/** @typedef {import('./chart.js').Picture} Picture */
/** @typedef {import('./chart.js').Plot} Plot */

export const ALARM_ROW = 22;
const NAME_ROW = 12;

/** The shapes of the alarms' badges, about their middles. */
const SHAPES = {
  critical: 'M-6-6H6V6H-6z',
  high: 'M0-7L7 6H-7z',
  medium: 'M0-7L7 0 0 7-7 0z',
  low: 'M0-6a6 6 0 1 0 .01 0z',
};

/** @param {Picture} picture */
export function laneHeight(picture) {
  return barHeight(picture) + (hasLongNames(picture) ? NAME_ROW : 0);
}

/** @param {Picture} picture */
function barHeight(picture) {
  return (picture.lanes?.length ?? 0) > 4 || hasLongNames(picture) ? 14 : 18;
}

/**
 * Names that do not fit beside their lanes stand whole above them, since any part may be the one
 * that tells them apart.
 * @param {Picture} picture
 */
function hasLongNames(picture) {
  return (picture.lanes ?? []).some((lane) => lane.label.length > 7);
}

/**
 * The room for the marks' labels, to the right. An empty list keeps a chart in line with others.
 * @param {Picture} picture
 */
export function gutter({ marks }) {
  return marks ? Math.min(110, Math.max(56, ...marks.map((mark) => 7 * mark.label.length))) : 16;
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
 * A label that would cover an earlier one gives way a little, or is left out.
 * @param {Plot} plot
 * @param {Picture} picture
 * @param {string} font
 */
export function drawMarks(plot, picture, font) {
  drawing(plot, (pen, width) => {
    pen.font = font;
    pen.textAlign = 'left';
    pen.strokeStyle = ink(plot.root, '--ink-soft', 0.8);
    pen.fillStyle = ink(plot.root, '--ink-soft');
    /** @type {number[]} */
    const taken = [];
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
      const place = [0, -3, 3, -6, 6].map((shift) => y + shift).find((at) => taken.every((other) => Math.abs(other - at) >= 12));
      if (place !== undefined && Number.isFinite(place)) {
        taken.push(place);
        pen.fillText(mark.label, width + 4, place, gutter(picture) - 4);
      }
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
  const bar = barHeight(picture);
  const above = hasLongNames(picture);
  drawing(plot, (pen, width, height) => {
    pen.font = font;
    pen.textAlign = above ? 'left' : 'right';
    pen.fillStyle = ink(plot.root, '--ink-soft');
    (picture.lanes ?? []).forEach((lane, index) => {
      const base = Math.round(height + 2 + (index + 1) * pitch);
      if (above) pen.fillText(lane.label, 0, base - bar - 2, width + gutter(picture));
      else pen.fillText(lane.label, -4, base - pitch / 2 + 3, 46);
      for (const [from, to, , mean, most] of lane.spans) {
        const left = Math.max(0, Math.floor(plot.valToPos(from, 'x')));
        const right = Math.min(width, Math.ceil(plot.valToPos(to, 'x')));
        const tall = most > 0 ? Math.max(3, mean * (bar - 5)) : 1;
        if (right > left) pen.fillRect(left, base - tall, right - left, tall);
      }
      for (const { from, to } of lane.hatched ?? []) {
        const left = Math.max(0, plot.valToPos(from, 'x'));
        hatch(plot, pen, left, Math.min(width, plot.valToPos(to, 'x')), base, bar - 5);
      }
    });
  });
}

/**
 * @param {Plot} plot
 * @param {CanvasRenderingContext2D} pen
 * @param {number} left
 * @param {number} right
 * @param {number} base
 * @param {number} tall
 */
function hatch(plot, pen, left, right, base, tall) {
  if (right <= left) return;
  pen.save();
  pen.beginPath();
  pen.rect(left, base - tall, Math.max(1, right - left), tall);
  pen.clip();
  pen.beginPath();
  for (let x = Math.floor((left - tall) / 5) * 5; x < right; x += 5) {
    pen.moveTo(x, base);
    pen.lineTo(x + tall, base - tall);
  }
  pen.strokeStyle = ink(plot.root, '--alarm-critical');
  pen.stroke();
  pen.restore();
}

/**
 * @param {Plot} plot
 * @param {Picture} picture
 */
export function drawAlarms(plot, picture) {
  drawing(plot, (pen, _width, height) => {
    // The highest priority last, so that it lies on top.
    for (const [priority, outline] of Object.entries(SHAPES).reverse()) {
      for (const alarm of (picture.alarms ?? []).filter((each) => each.priority === priority)) {
        const x = Math.round(plot.valToPos(alarm.time, 'x'));
        pen.fillStyle = ink(plot.root, `--alarm-${priority}`, 0.4);
        pen.fillRect(x, -4, 1, height + 4);
        const shape = new Path2D();
        shape.addPath(new Path2D(outline), { e: x, f: -ALARM_ROW / 2 });
        pen.fillStyle = ink(plot.root, `--alarm-${priority}`);
        pen.strokeStyle = ink(plot.root, '--ink');
        pen.fill(shape);
        pen.stroke(shape);
      }
    }
  });
}
