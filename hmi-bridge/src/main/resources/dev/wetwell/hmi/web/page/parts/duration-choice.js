// How long something is to last.
import { el } from './dom.js';
import { duration } from './format.js';

const MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 480, 720, 1440];

/**
 * @param {number} limitS the longest on offer
 * @param {number} usualS chosen at first, if the limit allows
 */
export function durationChoice(limitS, usualS) {
  const offers = [...MINUTES.map((minutes) => minutes * 60).filter((seconds) => seconds < limitS), limitS];
  const select = el('select', { name: 'duration' },
    offers.map((seconds) => el('option', { value: seconds, selected: seconds === Math.min(usualS, limitS) }, duration(seconds))));
  return { element: el('label', {}, 'For how long', select), seconds: () => Number(select.value) };
}
