// What comes in, what goes out, and how long the well would last.
import { el, setText } from '../../parts/dom.js';
import { duration, known, reading, UNKNOWN } from '../../parts/format.js';

/** The controller looks no further ahead. */
const DAY_S = 86_400;
/** The bar of the time to overflow begins to fill here. */
const SOON_S = 3600;

/** @param {import('../../types.js').App} app */
export function flows(app) {
  const [inflow, outflow, overflow] = ['Inflow', 'Outflow', 'Overflow in'].map(gauge);
  const capacity = app.station.pumps.reduce((sum, pump) => sum + pump.capacity, 0);

  function update() {
    const [coming, going, time] = ['inflow', 'outflow', 'time_to_overflow'].map((name) => app.points.get(`well/${name}`));
    const seconds = known(time);
    inflow.show(reading(coming), known(coming) / capacity);
    outflow.show(reading(going), known(going) / capacity);
    overflow.show(timeLeft(seconds, time?.quality === 'uncertain'), seconds === null ? 0 : 1 - seconds / SOON_S);
  }

  // Floats alone give no estimate of the inflow.
  const shown = app.station.sensors.length ? [inflow, outflow, overflow] : [outflow];
  return { element: el('dl', { class: 'card flows live' }, shown.map((each) => each.element)), update };
}

/**
 * An estimate, so its seconds are left out until they matter.
 * @param {number | null} seconds
 * @param {boolean} uncertain
 */
function timeLeft(seconds, uncertain) {
  if (seconds === null) return UNKNOWN;
  if (seconds <= 0) return 'now';
  if (seconds >= DAY_S) return 'over 24 h';
  const step = seconds < 60 ? 1 : seconds < 2 * 3600 ? 60 : 3600;
  const whole = Math.floor(seconds / step) * step;
  return (uncertain ? '≈ ' : '') + (step === 60 ? `${whole / 60} min` : duration(whole));
}

/** @param {string} name */
function gauge(name) {
  const figure = el('span');
  const fill = el('span');
  return {
    element: el('div', {}, el('dt', {}, name), el('dd', {}, figure, el('span', { class: 'gauge' }, fill))),
    /**
     * @param {string} text
     * @param {number} share
     */
    show(text, share) {
      setText(figure, text);
      fill.style.width = `${100 * Math.max(0, Math.min(1, share))}%`;
    },
  };
}
