// The station at a glance: the well, its flows, each pump, and what can be done with them.
import { el } from '../parts/dom.js';
import { flows } from './overview/flows.js';
import { operate } from './overview/operate.js';
import { pump } from './overview/pump.js';
import { signals } from './overview/signals.js';
import { well } from './overview/well.js';

const TREND_S = 15 * 60;

/**
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  const drawing = well(app);
  const gauges = flows(app);
  const pumps = app.station.pumps.map((each) => pump(app, each));
  const controls = operate(app);
  const site = signals(app);
  const trend = el('div', { class: 'live' });
  root.append(
    drawing.element,
    el('div', { class: 'beside' },
      gauges.element,
      pumps.length > 2 && el('div', { class: 'lineup live' }, pumps.map((each) => each.chip)),
      el('div', { class: 'pump-cards' }, pumps.map((each) => each.element)),
      controls.element),
    el('div', { class: 'below' },
      el('section', { class: 'card', hidden: !app.station.sensors.length }, el('h2', {}, 'Level, last 15 minutes'), trend),
      site.element));

  const update = () => [drawing, gauges, ...pumps, controls, site].forEach((part) => part.update());
  const undo = [app.onPoints(update), drawing.stop];
  if (app.station.sensors.length) {
    // The chart is most of the page's weight. On a weak signal the pumps must not wait for it.
    import('../parts/level-trend.js')
      .then(({ levelTrend }) => root.isConnected && undo.push(levelTrend(trend, app, TREND_S)))
      .catch(() => trend.append(el('p', { class: 'note' }, 'The trend could not be loaded. Load the page again to see it.')));
  }
  update();
  return () => undo.forEach((each) => each());
}
