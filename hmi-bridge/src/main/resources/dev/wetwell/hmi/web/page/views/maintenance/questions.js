// The commands of maintenance, each with what the operator is told before it is sent.
import { confirmAndSend, confirmed } from '../../frame/commands.js';
import { MAX_TEXT } from '../../parts/comment.js';
import { el } from '../../parts/dom.js';
import { duration } from '../../parts/format.js';
import { pumpLabel } from '../../parts/pump-name.js';
import { othersLeft } from '../overview/pump-commands.js';

/** @typedef {import('../../types.js').App} App */
/** @typedef {{owner: string, note: string, since: string, reminder: string, left_on: boolean}} Work */
/** @typedef {{station: Work | null, pumps: Record<string, Work | undefined>, reminder_s: number, max_pump_reminder_s: number, max_bump_s: number}} Works */

const HOUR_S = 3600;
const REMINDERS_S = [1, 2, 4, 8, 24, 72, 168, 720].map((hours) => hours * HOUR_S);
const BUMPS_S = [2, 5, 10, 30, 60];
const ISOLATE = 'This is no isolation: lock it out at the panel before you touch it.';

/**
 * Begins the maintenance of a pump, or renews one's own.
 * @param {App} app
 * @param {Works} works
 * @param {string} pump
 */
export function beginPump(app, works, pump) {
  const label = pumpLabel(app, pump);
  const was = works.pumps[pump];
  const form = workForm(was, works.reminder_s, works.max_pump_reminder_s);
  return confirmAndSend(app, was ? `Renew the maintenance of ${label}` : `Put ${label} under maintenance`, [
    !was && `It stops, and stays off whatever the water does, until you or an engineer ends this. ${ISOLATE}`,
    !was && othersLeft(app, pump), form.element,
  ], () => ({ ...form.command(), pump }));
}

/**
 * @param {App} app
 * @param {Works} works
 */
export async function beginStation(app, works) {
  const was = works.station;
  const form = workForm(was, works.reminder_s, works.reminder_s);
  const free = app.station.pumps.map(({ id }) => id).filter((id) => !works.pumps[id]);
  const flood = el('p', { class: 'problem', hidden: true }, 'No pump will run, and the well may overflow. Lock a pump out at the panel before you touch it.');
  const too = tick(`Stop ${free.join(', ')} too, under maintenance`, (on) => { flood.hidden = !on; });
  const accepted = await confirmed(was ? 'Renew the maintenance of the station' : 'Put the station under maintenance', [
    el('p', {}, el('strong', {}, 'The level still starts every pump that is in Auto. '),
      "Other people's commands, schedules and retries are held back, and the alarms that work causes are quiet."),
    free.length > 0 && too.element, flood, form.element]);
  if (!accepted) return;
  // The station comes last, so that its answer tells which pumps the level can still start.
  await inTurn(app, [...(too.isOn() ? free : []).map((pump) => ({ ...form.command(), pump })), form.command()]);
}

/**
 * @param {App} app
 * @param {Work} work
 * @param {string} pump
 */
export function endPump(app, work, pump) {
  const done = noteField('What was done, for the journal', '');
  return confirmAndSend(app, `End the maintenance of ${pumpLabel(app, pump)}`, [
    foreign(app, work),
    'It goes back to the mode that it had. In Auto it may start at once: see that everybody is clear of it.', done.element,
  ], () => ({ command: 'set_maintenance', pump, on: false, note: done.text() }));
}

/**
 * @param {App} app
 * @param {Works} works
 * @param {Work} work
 */
export async function endStation(app, works, work) {
  const done = noteField('What was done, for the journal', '');
  const own = app.station.pumps.map(({ id }) => id).filter((id) => works.pumps[id]?.owner === app.session.name);
  const too = tick(`End your maintenance of ${own.join(', ')} too`);
  const accepted = await confirmed('End the maintenance of the station', [
    foreign(app, work),
    'Commands, schedules and retries act again, so a pump may start: see that everybody is clear. Alarms that still stand are announced.',
    own.length > 0 && too.element, done.element]);
  if (!accepted) return;
  const end = { command: 'set_maintenance', on: false, note: done.text() };
  await inTurn(app, [...(too.isOn() ? own : []).map((pump) => ({ ...end, pump })), end]);
}

/**
 * @param {App} app
 * @param {Works} works
 * @param {string} pump
 */
export function bump(app, works, pump) {
  const time = choice('For how long', BUMPS_S.filter((seconds) => seconds <= works.max_bump_s), 5);
  return confirmAndSend(app, `Bump ${pumpLabel(app, pump)}`, [
    el('p', { class: 'problem' }, 'It starts as soon as its timers allow: see that everybody is clear of it.'),
    'It runs in Hand whatever the level, then stops, and stays under maintenance. Stop ends it sooner, and puts it to Off.', time.element,
  ], () => ({ command: 'set_mode', pump, mode: 'hand', duration: time.seconds() }));
}

/**
 * Stops at a refusal, and waits for an answer that has to be read, which the next would take away.
 * @param {App} app
 * @param {Record<string, unknown>[]} commands
 */
async function inTurn(app, commands) {
  for (const command of commands) {
    if (!(await app.command(command))) return;
    const answer = document.querySelector('dialog');
    if (answer) await new Promise((read) => { answer.addEventListener('close', read); });
  }
}

/**
 * @param {App} app
 * @param {Work} work
 */
function foreign(app, { owner, note }) {
  return owner !== app.session.name
    && el('p', { class: 'problem' }, `It is ${owner}'s${note && ` ("${note}")`}. Make sure that ${owner} has finished.`);
}

/**
 * @param {Work | null | undefined} was
 * @param {number} usualS
 * @param {number} limitS
 */
function workForm(was, usualS, limitS) {
  const note = noteField('What is the work', was?.note ?? '');
  const offers = [...new Set([...REMINDERS_S, usualS])].filter((seconds) => seconds <= limitS).sort((one, other) => one - other);
  const reminder = choice('Remind after', offers, usualS);
  return {
    element: el('div', { class: 'work-form' }, note.element, reminder.element),
    command: () => ({ command: 'set_maintenance', on: true, note: note.text(), ...(reminder.seconds() === usualS ? {} : { duration: reminder.seconds() }) }),
  };
}

/**
 * @param {string} label
 * @param {string} value
 */
function noteField(label, value) {
  const input = el('input', { type: 'text', name: 'note', maxlength: MAX_TEXT, autocomplete: 'off', value });
  return { element: el('label', {}, label, input), text: () => input.value.trim() };
}

/**
 * @param {string} label
 * @param {number[]} offersS
 * @param {number} usualS
 */
function choice(label, offersS, usualS) {
  const select = el('select', { name: 'duration' }, offersS.map((seconds) => el('option', { value: seconds, selected: seconds === usualS }, duration(seconds))));
  return { element: el('label', {}, label, select), seconds: () => Number(select.value) };
}

/**
 * @param {string} label
 * @param {(on: boolean) => void} changed
 */
function tick(label, changed = () => {}) {
  const box = el('input', { type: 'checkbox', name: 'pumps', onchange: () => changed(box.checked) });
  return { element: el('label', { class: 'pumps-too' }, box, label), isOn: () => box.checked };
}
