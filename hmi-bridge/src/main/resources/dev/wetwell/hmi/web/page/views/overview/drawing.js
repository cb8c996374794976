// Draws the well's elevations to scale, in pixels, so that its labels have one size on every screen.
import { svg } from '../../parts/dom.js';
import { number } from '../../parts/format.js';
import { spread } from './marks.js';

/** @typedef {import('./marks.js').Mark} Mark */
/** @typedef {{least: number | null, most: number | null, doubtful: boolean}} Water null where there is no bound */

/**
 * @typedef {object} Scene
 * @property {Mark[]} left
 * @property {Mark[]} right
 * @property {Water} water
 * @property {{bottom: number, overflow: number}} well
 * @property {string} unit
 * @property {number} width
 * @property {number} height
 */

const FONT_PX = 13;
const LINE_PX = 17;
const MARGIN_PX = 10;
const LEADER_PX = 16;
const NARROWEST_PX = 48;
const WIDEST_PX = 190;
const LONGEST_NAME = 12;

const ruler = document.createElement('canvas').getContext('2d');

/**
 * The least height at which no labels collide.
 * @param {Mark[]} left
 * @param {Mark[]} right
 */
export function heightFor(left, right) {
  return Math.max(left.length + 1, right.length) * LINE_PX + 2 * MARGIN_PX;
}

/** @param {Scene} scene */
export function drawWell({ left, right, water, well, unit, width, height }) {
  const elevations = [...left, ...right].map((mark) => mark.at);
  const lowest = Math.min(well.bottom, ...elevations);
  const highest = Math.max(...elevations);
  const span = (highest - lowest) * 1.04 || 1;
  const [top, floor] = [MARGIN_PX, height - MARGIN_PX];
  /** @param {number} at */
  const y = (at) => Math.max(top, Math.min(floor, floor - ((at - lowest) / span) * (floor - top)));

  /** @type {Mark[]} */
  const onLeft = [...left, { kind: 'limit', name: 'Floor', at: well.bottom }];
  const [leftPx, rightPx] = [onLeft, right].map((marks) => Math.max(...marks.map(widthOf)));
  // Long labels on a narrow phone shrink, rather than squeeze the well away.
  const shrink = Math.min(1, (width - NARROWEST_PX - 2 * LEADER_PX) / (leftPx + rightPx));
  const spare = width - (leftPx + rightPx) * shrink - 2 * LEADER_PX;
  const across = Math.min(WIDEST_PX, spare);
  const x0 = (spare - across) / 2 + leftPx * shrink + LEADER_PX;
  const x1 = x0 + across;

  /**
   * @param {Mark[]} marks
   * @param {number} wall
   * @param {1 | -1} outward
   */
  function labels(marks, wall, outward) {
    const sorted = [...marks].sort((one, other) => other.at - one.at);
    const places = spread(sorted.map((mark) => y(mark.at)), LINE_PX, top, floor);
    return sorted.map((mark, index) => {
      const reach = mark.kind === 'limit' ? across : mark.kind === 'float' ? 12 : across * 0.4;
      return svg('g', { class: `mark ${mark.kind}`, 'data-priority': mark.priority },
        svg('path', { class: 'tick', d: `M${wall} ${y(mark.at)}h${-outward * reach}` }),
        svg('path', { class: 'leader', d: `M${wall} ${y(mark.at)}h${outward * 3}L${wall + outward * (LEADER_PX - 3)} ${places[index]}` }),
        symbol(mark, wall - outward * (mark.kind === 'float' ? 15 : 9), y(mark.at)),
        svg('text', { x: wall + outward * LEADER_PX, y: places[index] + 4.5, 'text-anchor': outward < 0 ? 'end' : 'start', 'font-size': FONT_PX * shrink },
          `${nameOf(mark)} `, svg('tspan', {}, number(mark.at, 2))));
    });
  }

  const surface = y(water.least ?? well.bottom);
  const ceiling = water.most === null ? top : y(water.most);
  const base = y(well.bottom);
  const spoken = [...onLeft, ...right].map((mark) => `${nameOf(mark)} at ${number(mark.at, 2)} ${unit}`).join('; ');
  return svg('svg', { width, height, role: 'img', 'aria-label': spoken },
    svg('pattern', { id: 'perhaps', width: 7, height: 7, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
      svg('rect', { width: 2.5, height: 7 })),
    svg('rect', { class: 'air', x: x0, y: top, width: across, height: base - top }),
    svg('rect', { class: water.doubtful ? 'perhaps' : 'water', x: x0, y: surface, width: across, height: Math.max(0, base - surface) }),
    svg('rect', { class: 'perhaps', x: x0, y: ceiling, width: across, height: Math.max(0, surface - ceiling) }),
    water.least !== null && water.least === water.most && svg('path', { class: 'surface', d: `M${x0} ${surface}H${x1}` }),
    labels(onLeft, x0, -1),
    labels(right, x1, 1),
    svg('path', { class: 'wall', d: `M${x0} ${top}V${base}H${x1}V${y(well.overflow)}` }));
}

/**
 * @param {Mark} mark
 * @param {number} x
 * @param {number} y
 */
function symbol(mark, x, y) {
  if (mark.kind === 'float') return svg('circle', { class: mark.wet ? 'up' : 'down', cx: x, cy: y, r: 5 });
  return mark.kind !== 'limit' && svg('path', { class: 'arrow', d: `M${x - 4} ${y}h8l-4 ${mark.kind === 'start' ? -6 : 6}z` });
}

/** @param {Mark} mark */
function nameOf(mark) {
  const name = mark.name.length > LONGEST_NAME ? `${mark.name.slice(0, LONGEST_NAME - 1)}…` : mark.name;
  return mark.kind === 'float' ? `${name} ${mark.wet === null ? '?' : mark.wet ? 'up' : 'down'}` : name;
}

/**
 * At its widest, so that the well stays where it is when a float moves or an alarm comes.
 * @param {Mark} mark
 */
function widthOf(mark) {
  const text = `${nameOf({ ...mark, wet: false })} ${number(mark.at, 2)}`;
  if (!ruler) return text.length * FONT_PX * 0.65;
  ruler.font = `600 ${FONT_PX}px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width + 2;
}
