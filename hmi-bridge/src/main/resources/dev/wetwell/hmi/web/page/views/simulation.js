// Puts in a level for a time, to prove the starts and the alarm path.
import { confirmAndSend, mayOperate } from '../frame/commands.js';
import { alarmsIn, headline } from '../parts/alarms.js';
import { el, setText } from '../parts/dom.js';
import { durationChoice } from '../parts/duration-choice.js';
import { duration, known, quantity, reading, words } from '../parts/format.js';
import { testResults } from '../parts/test-results.js';
import { switchPoints } from './overview/marks.js';

/** @typedef {import('../types.js').App} App */

const USUAL_S = 300;
const LONGEST_S = 1800;

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  const { station } = app;
  if (!station.sensors.length) {
    root.append(el('p', { class: 'card' }, 'This station has no level transducer, so there is no level to simulate. Tip its floats instead.'));
    return () => {};
  }
  const unit = station.level_unit;
  const level = el('input', { name: 'level', type: 'number', step: 'any', oninput: update });
  const time = durationChoice(LONGEST_S, USUAL_S);
  const offers = el('div', { class: 'toolbar offers', role: 'group', 'aria-label': 'Just past a setpoint' });
  const send = el('button', { type: 'submit', class: 'primary' }, 'Simulate');
  const end = el('button', { type: 'button', onclick: () => app.command({ command: 'end_simulation' }) }, 'End the simulation');
  const form = el('form', { onsubmit: submit },
    offers,
    el('div', { class: 'fields' }, el('label', {}, `Level (${unit})`, level), time.element),
    el('div', { class: 'toolbar' }, send, end));
  const seen = el('div', { class: 'live seen' });
  const results = testResults(app, 'Latest simulations', 'level_simulated');
  root.append(
    el('section', { class: 'card' },
      el('h2', {}, 'Simulate a level'),
      el('p', { class: 'note' }, 'Real pumps start, and real alarms go out marked as a test. The real water always wins.'),
      station.takes_commands && (app.may('engineer') ? form : el('p', { class: 'note' }, 'Log in as an engineer to simulate a level.'))),
    el('section', { class: 'card' }, el('h2', {}, 'Now'), seen),
    results.element);
  let offered = '';
  let shown = '';

  function update() {
    const simulated = known(app.points.get('well/level_simulated')) === true;
    setText(send, simulated ? 'Change the level' : 'Simulate');
    send.disabled = app.stale || !Number.isFinite(level.valueAsNumber);
    end.disabled = !simulated || !mayOperate(app);
    const levels = pastSetpoints(app);
    if (JSON.stringify(levels) !== offered) {
      offered = JSON.stringify(levels);
      offers.replaceChildren(...levels.map(({ name, at }) => el('button', { type: 'button', onclick: () => choose(at) }, name)));
    }
    const rows = happening(app, simulated);
    if (JSON.stringify(rows) === shown) return;
    shown = JSON.stringify(rows);
    seen.replaceChildren(el('table', {}, rows.map(([name, text]) => el('tr', {}, el('th', { scope: 'row' }, name), el('td', {}, text)))));
  }

  /** @param {number} at */
  function choose(at) {
    level.value = at.toFixed(2);
    update();
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    const at = level.valueAsNumber;
    return confirmAndSend(app, `Simulate ${quantity(at, unit)}`,
      ['Pumps may start at once: see that everybody is clear of them.',
        'The horn sounds, and whoever is on call may be sent alarms, marked as a test.',
        `It ends after ${duration(time.seconds())}, or sooner if the real water needs more pumps. They stop when it is too low.`],
      () => ({ command: 'simulate_level', level: at, duration: time.seconds() }));
  }

  update();
  const stop = app.onPoints(update);
  return () => {
    stop();
    results.stop();
  };
}

/**
 * A level just past each start, stop and alarm, lowest first.
 * @param {App} app
 */
function pastSetpoints(app) {
  const { bottom, overflow } = app.station.well;
  const past = app.station.units === 'us' ? 0.1 : 0.03;
  // A low-flow or sump pump goes by the real level.
  const own = app.station.pumps.flatMap(({ id }) => ['start', 'stop'].map((edge) => known(app.points.get(`pumps/${id}/${edge}_level`))));
  const stages = switchPoints(app).filter(({ at }) => !own.includes(at));
  const high = known(app.points.get('alarms/high_level/level'));
  const low = known(app.points.get('alarms/low_level/level'));
  return [
    ...stages.map(({ name, at, kind }) => ({ name, at: kind === 'start' ? at + past : at - past })),
    ...(high === null ? [] : [{ name: 'High alarm', at: high + past }]),
    ...(low === null ? [] : [{ name: 'Low alarm', at: low - past }]),
  ].map(({ name, at }) => ({ name, at: Math.min(Math.max(at, bottom), overflow) })).sort((one, other) => one.at - other.at);
}

/**
 * @param {App} app
 * @param {boolean} simulated
 * @returns {string[][]}
 */
function happening({ station, points }, simulated) {
  const alarms = alarmsIn(points).filter((alarm) => alarm.active).map(headline);
  return [
    ['Simulated', simulated ? quantity(known(points.get('well/level')), station.level_unit) : 'No'],
    ...station.sensors.map((id) => [`Real (${id})`, reading(points.get(`sensors/${id}/level`))]),
    ...station.pumps.map(({ id }) => [id, words(known(points.get(`pumps/${id}/reason`)) ?? '')]),
    ['Alarms', alarms.join(' ') || 'None'],
  ];
}
