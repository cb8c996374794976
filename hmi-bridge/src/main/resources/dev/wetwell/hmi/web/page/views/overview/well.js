// The well's card: its level in figures, and its drawing.
import { el, setText } from '../../parts/dom.js';
import { known, quantity, reading, words } from '../../parts/format.js';
import { drawWell, heightFor } from './drawing.js';
import { floats, limits, switchPoints } from './marks.js';

/** @typedef {import('../../types.js').App} App */
/** @typedef {import('./drawing.js').Water} Water */

/** @param {App} app */
export function well(app) {
  const level = el('strong', { id: 'level' });
  const source = el('span', { class: 'note' });
  const paper = el('div', { class: 'paper' });
  const element = el('section', { class: 'card well live', 'aria-label': 'Wet well' }, el('header', {}, level, source), paper);
  let drawn = '';

  function update() {
    const point = app.points.get('well/level');
    const water = waterIn(app);
    setText(level, known(point) === null ? inWords(water, app.station.level_unit) : reading(point));
    level.classList.toggle('vague', known(point) === null);
    const simulated = known(app.points.get('well/level_simulated'));
    setText(source, words(known(app.points.get('well/level_source')) ?? '') + (point?.quality === 'uncertain' && !simulated ? ', in doubt' : ''));

    const [left, right] = app.station.sensors.length ? [switchPoints(app), [...limits(app), ...floats(app)]] : [floats(app), limits(app)];
    paper.style.setProperty('--labels', `${heightFor(left, right)}px`);
    const scene = { left, right, water, well: app.station.well, unit: app.station.level_unit, width: paper.clientWidth, height: paper.clientHeight };
    const key = JSON.stringify(scene);
    if (key !== drawn && scene.width) paper.replaceChildren(drawWell(scene));
    drawn = key;
  }

  const sizes = new ResizeObserver(update);
  sizes.observe(paper);
  return { element, update, stop: () => sizes.disconnect() };
}

/**
 * Without a reading, the water is somewhere between the highest float that is up and the next.
 * @param {App} app
 * @returns {Water}
 */
function waterIn(app) {
  const point = app.points.get('well/level');
  const level = known(point);
  if (level !== null) return { least: level, most: level, doubtful: point?.quality !== 'good' };
  const tree = floats(app);
  const least = tree.filter((float) => float.wet).at(-1)?.at ?? null;
  const most = tree.find((float) => float.wet === false)?.at ?? null;
  const contradictory = least !== null && most !== null && most < least;
  return contradictory ? { least: null, most: null, doubtful: true } : { least, most, doubtful: false };
}

/**
 * @param {Water} water
 * @param {string} unit
 */
function inWords({ least, most }, unit) {
  if (least === null) return most === null ? 'Level not known' : `Below ${quantity(most, unit)}`;
  return most === null ? `Above ${quantity(least, unit)}` : `${quantity(least, '', 2)} to ${quantity(most, unit)}`;
}
