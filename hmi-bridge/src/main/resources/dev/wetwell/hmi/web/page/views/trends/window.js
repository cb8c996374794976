// The stretch of time that the trends show, and the buttons that move it.
import { el } from '../../parts/dom.js';
import { duration } from '../../parts/format.js';

const HOUR = 3600;
const DAY = 24 * HOUR;
const SHORTEST = 60;
const LONGEST = 365 * DAY;
const LENGTHS = new Map([
  [HOUR, '1 hour'], [6 * HOUR, '6 hours'], [DAY, '1 day'], [7 * DAY, '1 week'],
  [30 * DAY, '30 days'], [90 * DAY, '90 days'], [LONGEST, '1 year'],
]);
const STOPS = [SHORTEST, 5 * 60, 15 * 60, ...LENGTHS.keys()];

/** It outlasts the view, so that a look at the journal does not lose it. */
let seconds = 6 * HOUR;

/**
 * @param {import('../../types.js').App} app
 * @param {() => void} changed
 */
export function timeWindow(app, changed) {
  /** @type {number | null} null while it follows the clock */
  let end = null;
  const endMs = () => end ?? app.now();

  /** @param {string} sign @param {string} label @param {() => void} onclick */
  const button = (sign, label, onclick) => el('button', { type: 'button', 'aria-label': label, title: label, onclick }, sign);
  const length = el('select', { 'aria-label': 'Time shown', onchange: () => move(Number(length.value), end) });
  const earlier = button('‹', 'Earlier', () => move(seconds, endMs() - seconds * 750));
  const later = button('›', 'Later', () => move(seconds, endMs() + seconds * 750));
  const closer = button('+', 'Zoom in', () => resize(STOPS.filter((stop) => stop < seconds).at(-1) ?? SHORTEST));
  const wider = button('−', 'Zoom out', () => resize(STOPS.find((stop) => stop > seconds) ?? LONGEST));
  const present = el('button', { type: 'button', onclick: () => move(seconds, null) }, 'Now');
  const element = el('div', { class: 'toolbar trend-window' }, length, wider, closer, earlier, later, present);

  /** @param {number} wanted */
  function resize(wanted) {
    move(wanted, end === null ? null : end + (wanted - seconds) * 500);
  }

  /**
   * @param {number} wanted
   * @param {number | null} until
   */
  function move(wanted, until) {
    seconds = Math.round(Math.min(Math.max(wanted, SHORTEST), LONGEST));
    end = until !== null && until < app.now() - seconds ? Math.round(until) : null;
    showButtons();
    changed();
  }

  function showButtons() {
    const lengths = [...new Set([...LENGTHS.keys(), seconds])].sort((a, b) => a - b);
    length.replaceChildren(...lengths.map((each) =>
      el('option', { value: each, selected: each === seconds }, LENGTHS.get(each) ?? duration(each))));
    later.disabled = end === null;
    closer.disabled = seconds <= SHORTEST;
    wider.disabled = seconds >= LONGEST;
    present.setAttribute('aria-pressed', String(end === null));
  }

  showButtons();
  return {
    element,
    seconds: () => seconds,
    end: () => end,
    /** @param {number} from @param {number} to */
    zoomTo: (from, to) => move((to - from) / 1000, to),
    /** @param {number} time */
    around: (time) => move(HOUR, time + HOUR * 500),
  };
}
