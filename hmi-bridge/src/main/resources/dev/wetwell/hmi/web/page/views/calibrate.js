// Calibrates each transducer against a tape, shows its correction, and takes that back.
import { confirmAndSend, confirmed } from '../frame/commands.js';
import { el, setText } from '../parts/dom.js';
import { UNKNOWN, dateTime, known, quantity, reading } from '../parts/format.js';
import { testResults } from '../parts/test-results.js';
import { tape } from './calibrate/tape.js';

/** @typedef {import('../types.js').App} App */

const METHODS = {
  shift: ['One point: shift the reading', 'Every reading moves by the same amount.'],
  span: ['Second point: correct the span too', 'The span is corrected so that this measurement and the last are both right.'],
};

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  const { sensors } = app.station;
  if (!sensors.length) {
    root.append(el('p', { class: 'card' }, 'This station has no level transducer to calibrate.'));
    return () => {};
  }
  const cards = sensors.map((id) => card(app, id));
  const results = sensors.map((id) => testResults(app, `Latest calibrations of ${id}`, id));
  root.append(...[...cards, ...results].map((each) => each.element));
  const update = () => cards.forEach((each) => each.update());
  update();
  const stop = app.onPoints(update);
  return () => {
    stop();
    results.forEach((each) => each.stop());
  };
}

/**
 * @param {App} app
 * @param {string} sensor
 */
function card(app, sensor) {
  const unit = app.station.level_unit;
  /** @param {string} name */
  const point = (name) => app.points.get(`sensors/${sensor}/${name}`);
  const figures = { Reads: el('dd'), Raw: el('dd'), Correction: el('dd'), Span: el('dd') };
  const made = el('p', { class: 'note' });
  const measurement = tape(app.station, () => {
    insistRow.hidden = true;
    insist.checked = false;
    update();
  });
  const method = el('select', { name: 'method' }, Object.entries(METHODS).map(([value, [label]]) => el('option', { value }, label)));
  const working = el('p', { class: 'note working' });
  const insist = el('input', { type: 'checkbox', name: 'confirm' });
  const insistRow = el('label', { class: 'insist', hidden: true }, insist, 'I have measured again: take it, even if it is questioned');
  const send = el('button', { type: 'submit', class: 'primary' }, 'Calibrate');
  const undo = el('button', { type: 'button', onclick: () => revert(false) }, 'Undo the last');
  const clear = el('button', { type: 'button', onclick: () => revert(true) }, 'Remove all');
  measurement.element.append(el('label', {}, 'Correct by', method));
  const form = el('form', { onsubmit: submit }, measurement.element, working, insistRow, el('div', { class: 'toolbar' }, send, undo, clear));
  const element = el('section', { class: 'card', 'data-sensor': sensor },
    el('h2', {}, `Transducer ${sensor}`),
    el('dl', { class: 'live' }, Object.entries(figures).map(([name, value]) => el('div', {}, el('dt', {}, name), value))),
    made,
    app.station.takes_commands && (app.may('engineer') ? form : el('p', { class: 'note' }, 'Log in as an engineer to calibrate.')));

  /** @param {number | null} value */
  function signed(value) {
    return value === null ? UNKNOWN : (value > 0 ? '+' : '') + quantity(value, unit);
  }

  /** @param {number} level */
  function compared(level) {
    const read = known(point('level'));
    return `The water is at ${quantity(level, unit)}${read === null ? '' : `, so the reading changes by ${signed(level - read)}`}.`;
  }

  function update() {
    const at = known(point('calibrated_at'));
    const level = measurement.elevation();
    setText(figures.Reads, reading(point('level')));
    setText(figures.Raw, reading(point('raw_level')));
    setText(figures.Correction, signed(known(point('correction'))));
    setText(figures.Span, quantity(known(point('span')), '%', 1));
    const by = known(point('calibrated_by'));
    setText(made, by ? `Calibrated by ${by} on ${dateTime(at * 1000, app.station.time_zone)}.` : 'Not calibrated: it reads by the station file.');
    setText(working, measurement.datum() + (level === null ? 'Measure while the water is calm, and enter it at once.' : compared(level)));
    send.disabled = app.stale || level === null;
    undo.disabled = clear.disabled = app.stale || !by;
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    const level = measurement.elevation();
    if (level === null) return;
    const effect = METHODS[/** @type {keyof METHODS} */ (method.value)][1];
    if (!(await confirmed(`Calibrate ${sensor}`, [compared(level), `${effect} The pumps go by the new reading at once, so one may start or stop.`]))) return;
    const taken = await app.command({ command: 'calibrate', sensor, level, method: method.value, confirm: insist.checked });
    if (taken) {
      measurement.clear();
      method.value = 'shift';
    }
    insistRow.hidden = taken;
    insist.checked = false;
    update();
  }

  /** @param {boolean} all */
  function revert(all) {
    return confirmAndSend(app, all ? `Remove the calibration of ${sensor}` : `Undo the last calibration of ${sensor}`,
      [all ? 'It reads by the station file again.' : 'It reads as it did before.', 'The pumps go by that reading at once, so one may start or stop.'],
      () => ({ command: 'revert_calibration', sensor, all }));
  }

  return { element, update };
}
