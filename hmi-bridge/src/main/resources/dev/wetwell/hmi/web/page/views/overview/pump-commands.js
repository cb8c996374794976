// The commands to a pump, each with what the operator is told before it is sent.
import { confirmAndSend } from '../../frame/commands.js';
import { commentField } from '../../parts/comment.js';
import { dismiss } from '../../parts/dialog.js';
import { el } from '../../parts/dom.js';
import { durationChoice } from '../../parts/duration-choice.js';
import { known } from '../../parts/format.js';
import { pumpLabel } from '../../parts/pump-name.js';

/** @typedef {import('../../types.js').App} App */

const noIsolation = () => el('p', {}, 'This does not make it safe to work on: put it under ',
  el('a', { href: '#/maintenance', onclick: dismiss }, 'maintenance'), ', and isolate it at the panel.');

/**
 * @param {App} app
 * @param {string} pump
 * @param {string} mode
 */
export function setMode(app, pump, mode) {
  const label = pumpLabel(app, pump);
  const comment = commentField();
  const command = () => ({ command: 'set_mode', pump, mode, ...comment.argument() });
  if (mode === 'auto') {
    return confirmAndSend(app, `Set ${label} to Auto`, ['The water starts and stops it. It may start at once: see that everybody is clear of it.', comment.element], command);
  }
  if (mode === 'off') {
    return confirmAndSend(app, `Set ${label} to Off`,
      ['It stops and stays off, whatever the water does, until somebody sets it to Auto.', othersLeft(app, pump), noIsolation(), comment.element], command);
  }
  const { hand_s, hold_out_s } = app.station.limits;
  const choice = mode === 'hand' ? durationChoice(hand_s, 120) : durationChoice(hold_out_s, 3600);
  const timed = () => ({ ...command(), duration: choice.seconds() });
  return mode === 'hand'
    ? confirmAndSend(app, `Run ${label} in Hand`, [
      'It starts as soon as its interlocks allow: see that everybody is clear of it.',
      'It runs whatever the level, even below the low cut-off, and then goes back to Auto, or to Off if it was Off.',
      choice.element, comment.element], timed)
    : confirmAndSend(app, `Hold ${label} out`, [
      'It stops and stays off for this time, whatever the water does. Then it may start by itself.',
      othersLeft(app, pump), choice.element, comment.element], timed);
}

/**
 * @param {App} app
 * @param {string} pump
 */
export function resetPump(app, pump) {
  return confirmAndSend(app, `Reset ${pumpLabel(app, pump)}`,
    ['Its trip ends if the cause has gone. It may then start at once: see that everybody is clear of it.'],
    () => ({ command: 'reset', pump }));
}

/**
 * Which pumps would be left to serve the stages.
 * @param {App} app
 * @param {string} without
 */
export function othersLeft(app, without) {
  const left = app.station.pumps
    .filter(({ id, role }) => id !== without && ['duty', 'standby'].includes(role) && known(app.points.get(`pumps/${id}/available`)))
    .map(({ id }) => pumpLabel(app, id));
  return left.length
    ? `Still available: ${left.join(', ')}.`
    : el('p', { class: 'problem' }, 'No other main pump is available. The well may overflow.');
}
