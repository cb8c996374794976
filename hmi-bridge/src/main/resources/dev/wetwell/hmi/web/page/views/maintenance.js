// What is under maintenance, by whom and since when, and the buttons that begin and end it.
import { mayOperate, roleNote } from '../frame/commands.js';
import { el, setText } from '../parts/dom.js';
import { dateTime, known } from '../parts/format.js';
import { pumpLabel } from '../parts/pump-name.js';
import { refreshing } from '../parts/refresh.js';
import { beginPump, beginStation, bump, endPump, endStation } from './maintenance/questions.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('./maintenance/questions.js').Work} Work */
/** @typedef {import('./maintenance/questions.js').Works} Works */

/** A renewal may change no point. */
const REFRESH_MS = 5000;

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  /** @type {Works | null} */
  let works = null;
  const problem = el('p', { class: 'problem', role: 'alert' });
  const cards = [null, ...app.station.pumps.map(({ id }) => id)].map((pump) => card(app, pump, () => void feed.now()));
  root.append(problem, roleNote(app) || '', ...cards.map((each) => each.element),
    el('p', { class: 'note' }, 'Maintenance is no isolation. A hard-wired Hand or the backup floats can still run a motor: lock it out at the panel.'));

  const update = () => cards.forEach((each) => each.update(works));
  const feed = refreshing(app, {
    load: () => app.get('/api/v1/maintenance'),
    show(/** @type {Works} */ answer) {
      works = answer;
      setText(problem, '');
      update();
    },
    fail: (reason) => setText(problem, `What is shown may be out of date. ${reason}`),
    everyMs: () => REFRESH_MS,
  });

  let notes = known(app.points.get('station/maintenance_notes'));
  const unwatch = app.onPoints(() => {
    const now = known(app.points.get('station/maintenance_notes'));
    if (now !== notes) void feed.now();
    notes = now;
    update();
  });
  update();
  return () => {
    unwatch();
    feed.stop();
  };
}

/**
 * @param {App} app
 * @param {string | null} pump null for the station
 * @param {() => void} answered
 */
function card(app, pump, answered) {
  const name = pump ?? 'the station';
  const title = el('span');
  const [state, note, times, detail] = [el('span', { class: 'state' }), el('p', { class: 'work' }), el('p', { class: 'note' }), el('p', { class: 'note' })];
  /** @type {Works | null} */
  let shown = null;
  const workIn = (/** @type {Works | null} */ works) => (pump ? works?.pumps[pump] : works?.station);

  /**
   * @param {string} label
   * @param {(works: Works, work: Work | null | undefined) => Promise<unknown> | unknown} ask
   */
  const button = (label, ask) => el('button', {
    type: 'button',
    'aria-label': `${label}: ${name}`,
    onclick: async () => {
      if (shown) await ask(shown, workIn(shown));
      answered();
    },
  }, label);
  const ask = (/** @type {Works} */ works) => (pump ? beginPump(app, works, pump) : beginStation(app, works));
  const begin = button('Begin', ask);
  const renew = button('Renew', ask);
  const run = button('Bump', (works) => pump && bump(app, works, pump));
  const stop = button('Stop', () => app.command({ command: 'set_mode', pump, mode: 'off' }));
  const end = button('End', (works, work) => work && (pump ? endPump(app, work, pump) : endStation(app, works, work)));
  const element = el('section', { class: 'card live', tabindex: -1, 'data-work': pump ?? 'station' },
    el('div', {}, el('h2', {}, title, ': ', state), note, times, detail),
    el('div', { class: 'toolbar' }, begin, stop, run, renew, end));

  /** @param {Works | null} works */
  function update(works) {
    shown = works;
    const focused = document.activeElement;
    const work = workIn(works);
    const own = work?.owner === app.session.name;
    element.dataset.state = work ? (work.left_on ? 'left-on' : 'on') : '';
    setText(title, pump ? pumpLabel(app, pump) : 'The station');
    setText(state, work ? `under maintenance by ${work.owner}` : works ? 'not under maintenance' : '');
    setText(note, work?.note ?? '');
    setText(times, work ? timesOf(app, work) : '');
    setText(detail, pump ? pumpDetail(app, pump, work) : stationDetail(app, work));
    begin.hidden = Boolean(work);
    end.hidden = !work;
    renew.hidden = !work || !own;
    stop.hidden = !work || known(app.points.get(`pumps/${pump}/mode`)) !== 'hand';
    run.hidden = !pump || renew.hidden || !stop.hidden;
    for (const each of [begin, renew, run, stop]) each.disabled = !works || !mayOperate(app);
    end.disabled = !mayOperate(app) || !(own || app.may('engineer'));
    if (focused instanceof HTMLElement && focused.hidden && element.contains(focused)) element.focus({ preventScroll: true });
  }

  return { element, update };
}

/**
 * @param {App} app
 * @param {Work} work
 */
function timesOf(app, { owner, since, reminder, left_on }) {
  const at = (/** @type {string} */ moment) => dateTime(moment, app.station.time_zone).slice(0, -3);
  return `Since ${at(since)}.\n${left_on ? 'Left on: its reminder is due.' : `Reminder at ${at(reminder)}.`}`
    + (owner === app.session.name ? '' : ` Only ${owner} or an engineer can end it.`);
}

/**
 * @param {App} app
 * @param {string} pump
 * @param {Work | null | undefined} work
 */
function pumpDetail(app, pump, work) {
  const [running, called, tripped, reason] = ['running', 'called', 'tripped', 'reason'].map((name) => known(app.points.get(`pumps/${pump}/${name}`)));
  if (!work) return reason ? `It is ${reason}.` : '';
  if (running === null) return 'Whether it runs is not known.';
  return (running ? 'It is running.' : called ? 'It is starting.' : 'It is at rest.') + (tripped ? ' It is tripped.' : '');
}

/**
 * @param {App} app
 * @param {Work | null | undefined} work
 */
function stationDetail(app, work) {
  if (!work) return "Holds back other people's commands, schedules and retries, and quietens the alarms that work causes. High water is never quiet.";
  const inAuto = app.station.pumps.map(({ id }) => id).filter((id) => known(app.points.get(`pumps/${id}/mode`)) === 'auto');
  return inAuto.length ? `The level still starts and stops ${inAuto.join(', ')}.` : 'No pump is in Auto: the well may overflow.';
}
