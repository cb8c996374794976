// The station's alarms, worst first, and what can be done with each.
import { confirmed, mayOperate, confirmAndSend, roleNote } from '../frame/commands.js';
import { alarmList } from '../parts/alarm-list.js';
import { alarmsIn, headline, isStanding, isUnacknowledged } from '../parts/alarms.js';
import { commentField } from '../parts/comment.js';
import { el, setText } from '../parts/dom.js';
import { durationChoice } from '../parts/duration-choice.js';
import { dateTime } from '../parts/format.js';
import { incidentAddress } from '../parts/incident-link.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('../parts/alarms.js').Alarm} Alarm */
/** @typedef {{id: string, state: string, message: string, since: string | null, shelved_until: string | null}} Detail */

/** Somebody else may shelve an alarm for longer, which changes no point. */
const REFRESH_MS = 15_000;

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  const [standing, quiet, normal] = [0, 1, 2].map(() => alarmList((alarm) => [...actions(app, alarm), ...why(alarm)]));
  const summary = el('h2', { tabindex: -1 });
  const all = el('button', { type: 'button', onclick: () => acknowledgeAll(false) }, 'Acknowledge all');
  const test = el('button', {
    type: 'button',
    onclick: () => confirmAndSend(app, 'Test the alarms', ['A test alarm stands for 10 s. Like any other, it sounds the horn and goes to SCADA.'], () => ({ command: 'self_test' })),
  }, 'Test');
  const quietened = el('section', {}, el('h2', {}, 'Shelved, out of service or suppressed'), quiet.element);
  const normalCount = el('summary');
  const rest = el('details', { ontoggle: update }, normalCount, normal.element);
  root.append(el('div', { class: 'toolbar' }, summary, all, test), roleNote(app) || '', standing.element, quietened, rest);

  /** @type {Alarm[]} */
  let alarms = [];
  /** @type {Map<string, Detail>} */
  let details = new Map();
  let askedFor = '';
  let turn = 0;

  /** @param {Alarm} alarm */
  function why(alarm) {
    const address = () => incidentAddress(alarm.id, details.get(alarm.id)?.since ?? app.now());
    return isStanding(alarm) && address() ? [{ label: 'Why?', run: () => location.assign(address() ?? '') }] : [];
  }

  /** @param {boolean} again */
  async function acknowledgeAll(again, comment = commentField()) {
    const open = alarms.filter(isUnacknowledged);
    const named = open.slice(0, 5).map(headline).concat(open.length > 5 ? [`And ${open.length - 5} more.`] : []);
    const accepted = await confirmed('Acknowledge all', [
      again && el('p', { class: 'problem' }, 'Another alarm came while you were asked. Nothing is acknowledged yet.'),
      named.join('\n'), 'The horn stops. Those that are active stay in the list.', comment.element]);
    if (!accepted) return;
    const unseen = alarms.some((alarm) => isUnacknowledged(alarm) && !open.some(({ id }) => id === alarm.id));
    await (unseen ? acknowledgeAll(true, comment) : app.command({ command: 'acknowledge', ...comment.argument() }));
  }

  async function fetchDetails() {
    if (app.stale) return;
    const mine = ++turn;
    // Without them the list lacks only its times.
    const answer = await app.get('/api/v1/alarms').catch(() => null);
    if (mine !== turn || !answer) return;
    details = new Map(answer.alarms.map((/** @type {Detail} */ detail) => [detail.id, detail]));
    update();
  }

  function update() {
    const focused = document.activeElement;
    const hadFocus = root.contains(focused);
    alarms = alarmsIn(app.points, alarms).map((alarm) => detailed(app, alarm, details.get(alarm.id)));
    const atRest = alarms.filter((alarm) => alarm.state === 'normal');
    const open = alarms.filter(isStanding);
    const hushed = alarms.filter((alarm) => !isStanding(alarm) && alarm.state !== 'normal');
    const unanswered = open.filter(isUnacknowledged).length;
    standing.update(open);
    quiet.update(hushed);
    normal.update(rest.open ? atRest : []);
    standing.element.hidden = !open.length;
    quietened.hidden = !hushed.length;
    setText(normalCount, `Normal (${atRest.length})`);
    setText(summary, open.length
      ? `${open.filter((alarm) => alarm.active).length} active, ${unanswered} to acknowledge`
      : app.stale ? 'Alarms not known' : 'No alarm needs attention');
    all.disabled = !mayOperate(app) || !unanswered;
    test.disabled = !mayOperate(app);
    // The last row has gone, or the button has turned grey.
    if (hadFocus && (!root.contains(document.activeElement) || focused?.matches(':disabled'))) summary.focus({ preventScroll: true });

    const key = app.stale ? '' : alarms.map((alarm) => alarm.id + alarm.state).join();
    if (key !== askedFor) void fetchDetails();
    askedFor = key;
  }

  const unwatch = app.onPoints(update);
  const timer = setInterval(fetchDetails, REFRESH_MS);
  update();
  return () => {
    turn++;
    unwatch();
    clearInterval(timer);
  };
}

/**
 * @param {App} app
 * @param {Alarm} alarm
 * @param {Detail | undefined} detail
 * @returns {Alarm}
 */
function detailed(app, alarm, detail) {
  const zone = app.station.time_zone;
  const today = dateTime(app.now(), zone).slice(0, 11);
  const [word, moment] = detail?.shelved_until ? ['until', detail.shelved_until] : ['since', detail?.since];
  const when = moment && detail?.state === alarm.state ? `${word} ${dateTime(moment, zone).replace(today, '')}` : undefined;
  return { ...alarm, message: detail?.message, when };
}

/**
 * @param {App} app
 * @param {Alarm} alarm
 * @returns {import('../parts/alarm-list.js').Action[]}
 */
function actions(app, alarm) {
  const disabled = !mayOperate(app);
  /** @param {Record<string, unknown>} command */
  const send = (command) => () => app.command({ ...command, alarm: alarm.id });
  const offered = [];
  if (alarm.id === 'modes_unconfirmed' && alarm.active) offered.push({ label: 'Confirm the modes', disabled, run: () => confirmModes(app) });
  if (alarm.state === 'out_of_service') {
    return [...offered, { label: 'Put back in service', disabled: disabled || !app.may('engineer'), run: send({ command: 'set_out_of_service', out: false }) }];
  }
  if (isUnacknowledged(alarm)) offered.push({ label: 'Acknowledge', disabled, primary: true, run: send({ command: 'acknowledge' }) });
  if (isStanding(alarm)) offered.push({ label: 'Comment', disabled, run: () => acknowledge(app, alarm) });
  if (alarm.state === 'shelved') offered.push({ label: 'Unshelve', disabled, run: send({ command: 'unshelve' }) });
  else offered.push({ label: 'Shelve', disabled, run: () => shelve(app, alarm) });
  if (app.may('engineer') && !isUnacknowledged(alarm)) offered.push({ label: 'Out of service', disabled, run: () => takeOut(app, alarm) });
  return offered;
}

/**
 * @param {App} app
 * @param {Alarm} alarm
 */
function shelve(app, alarm) {
  const choice = durationChoice(app.station.limits.shelve_s, 3600);
  return confirmAndSend(app, 'Shelve the alarm',
    [el('h3', {}, headline(alarm)), 'It is quiet for this time, and announced afresh if it is active then. The pumps are controlled as before.', choice.element],
    () => ({ command: 'shelve', alarm: alarm.id, duration: choice.seconds() }));
}

/**
 * @param {App} app
 * @param {Alarm} alarm
 */
function takeOut(app, alarm) {
  return confirmAndSend(app, 'Take it out of service',
    [el('h3', {}, headline(alarm)), 'Nobody is told of this alarm until an engineer puts it back. The pumps are controlled as before.'],
    () => ({ command: 'set_out_of_service', alarm: alarm.id, out: true }));
}

/**
 * @param {App} app
 * @param {Alarm} alarm
 */
function acknowledge(app, alarm) {
  const comment = commentField();
  return confirmAndSend(app, 'Acknowledge with a comment', [el('h3', {}, headline(alarm)), comment.element],
    () => ({ command: 'acknowledge', alarm: alarm.id, ...comment.argument() }));
}

/** @param {App} app */
function confirmModes(app) {
  return confirmAndSend(app, 'Confirm the modes',
    ['Have you checked that each pump is in the right mode, and the setpoints? A pump in Auto starts by itself.'],
    () => ({ command: 'confirm_modes' }));
}
