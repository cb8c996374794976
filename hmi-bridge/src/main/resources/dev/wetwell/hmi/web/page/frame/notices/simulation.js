// Says on every view that the level is simulated, and what the water really does.
import { el, setText } from '../../parts/dom.js';
import { duration, known, quantity, reading } from '../../parts/format.js';
import { mayOperate } from '../commands.js';

/**
 * @param {import('../../types.js').App} app
 * @returns {import('../notices.js').Notice}
 */
export function simulationNotice(app) {
  // A screen reader must not read out every second of the countdown.
  const figures = el('span', { 'aria-live': 'off' });
  const end = el('button', { type: 'button', onclick: () => app.command({ command: 'end_simulation' }) }, 'End');
  const element = el('p', { id: 'simulated', hidden: true }, el('span', {}, el('strong', {}, 'Test: the level is simulated'), figures), end);

  function update() {
    const { points, station } = app;
    element.hidden = known(points.get('well/level_simulated')) !== true;
    if (element.hidden) return;
    const real = station.sensors.map((id) => `${id} reads ${reading(points.get(`sensors/${id}/level`))}`).join(', ');
    const level = quantity(known(points.get('well/level')), station.level_unit);
    setText(figures, ` at ${level}, ${duration(known(points.get('well/simulation_left')))} left. ${real}.`);
    end.hidden = !mayOperate(app);
  }

  return { element, update };
}
