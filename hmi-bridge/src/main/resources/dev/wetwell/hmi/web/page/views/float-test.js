// The float test: its steps as they happen, each float's result, and the schedule.
import { confirmAndSend, mayOperate, roleNote } from '../frame/commands.js';
import { el, setText } from '../parts/dom.js';
import { dateTime, duration, quantity, reading } from '../parts/format.js';
import { refreshing } from '../parts/refresh.js';
import { floatCard } from './float-test/results.js';

/**
 * The answer of /api/v1/float-test.
 * @typedef {object} Answer
 * @property {string} phase
 * @property {boolean} given_up
 * @property {string} doing
 * @property {string} next
 * @property {string | null} refusal
 * @property {number} tolerance
 * @property {number} floor
 * @property {number} ceiling
 * @property {number} limit_s
 * @property {string | null} scheduled
 * @property {boolean} overdue
 * @property {{time: string, text: string} | null} last
 * @property {import('./float-test/results.js').Row[]} floats
 */

const STEPS = { armed: 'Check', rising: 'Let rise', falling: 'Pump down', refilling: 'Refill' };
const REFRESH_MS = 1000;

/**
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  const level = (/** @type {number} */ value) => quantity(value, app.station.level_unit);
  const when = (/** @type {string} */ time) => dateTime(time, app.station.time_zone).replace(/(:\d\d):\d\d/, '$1');
  const problem = el('p', { class: 'problem', role: 'alert' });
  const steps = Object.entries(STEPS).map(([phase, label]) => el('li', { 'data-phase': phase }, label));
  const stepList = el('ol', { class: 'steps', hidden: true }, steps);
  const doing = el('p', { class: 'doing' });
  const next = el('p', { class: 'next' });
  const figures = el('span', { class: 'note figures' });
  const last = el('p', { class: 'last' });
  const schedule = el('p', { class: 'schedule' });
  const limits = el('p', { class: 'note' });
  const floats = el('div', { class: 'floats live' });
  const button = el('button', { type: 'button', disabled: true, onclick: press }, 'Test the floats');
  /** @type {Answer | null} */
  let answer = null;
  let drawn = '';

  root.append(problem,
    el('section', { class: 'card guide live' },
      el('h2', {}, 'Float test'), stepList, doing, next, last,
      el('div', { class: 'toolbar' }, button, figures), roleNote(app)),
    floats,
    el('section', { class: 'card record live' }, el('h2', {}, 'Schedule and limits'), schedule, limits));

  async function press() {
    if (!answer) return;
    if (answer.phase !== 'idle') {
      await app.command({ command: 'cancel_float_test' });
    } else {
      await confirmAndSend(app, 'Test the floats', [
        'Nobody may be in the well.',
        `The pumps are held back for up to ${duration(answer.limit_s)}, until the last float rises or the water is at ${level(answer.ceiling)}. High inflow or any trouble ends the test.`,
        'The level alarms that it causes call nobody out, but whatever is wired straight to a float will act.',
      ], () => ({ command: 'test_floats' }));
    }
    void refresh.now();
  }

  function update() {
    setText(figures, `Level ${reading(app.points.get('well/level'))}, inflow ${reading(app.points.get('well/inflow'))}`);
    if (!answer) return;
    const idle = answer.phase === 'idle';
    setText(button, idle ? 'Test the floats' : 'Cancel the test');
    button.classList.toggle('primary', idle && !answer.refusal && mayOperate(app));
    button.disabled = !mayOperate(app) || (idle ? Boolean(answer.refusal) : answer.given_up);
    const cards = [...answer.floats].reverse().map((row) => floatCard(app, row));
    const drawing = cards.map((card) => card.textContent).join();
    if (drawing !== drawn) floats.replaceChildren(...cards);
    drawn = drawing;
  }

  /** @param {Answer} latest */
  function show(latest) {
    answer = latest;
    const idle = latest.phase === 'idle';
    setText(problem, '');
    stepList.hidden = idle;
    for (const step of steps) step.setAttribute('aria-current', step.dataset.phase === latest.phase ? 'step' : 'false');
    setText(doing, idle ? (latest.refusal ? `No test can begin: ${latest.refusal}.` : `Ready for ${latest.last ? 'another' : 'a'} test.`) : latest.doing);
    setText(next, idle ? '' : `Next: ${latest.next}`);
    setText(limits, latest.floats.some((row) => row.in_reach) ? plan(latest) : '');
    last.hidden = !idle;
    setText(last, latest.last ? `${when(latest.last.time)}: the test ${latest.last.text}.` : 'No test has been made.');
    setText(schedule, scheduled(latest));
    schedule.classList.toggle('problem', latest.overdue);
    update();
  }

  /** @param {Answer} latest */
  function plan(latest) {
    return `A test lets the water rise to each float, to ${level(latest.ceiling)} at the most, and pumps it down again. A float passes if it switches within ${level(latest.tolerance)} of where it is set.`;
  }

  /** @param {Answer} latest */
  function scheduled(latest) {
    if (!latest.scheduled) return 'No test is scheduled in the station file.';
    return latest.overdue
      ? `The scheduled test is overdue. It is tried again at ${when(latest.scheduled)}.`
      : `Next scheduled test: ${when(latest.scheduled)}.`;
  }

  const refresh = refreshing(app, {
    load: () => app.get('/api/v1/float-test'),
    show,
    fail: (reason) => setText(problem, reason),
    everyMs: () => REFRESH_MS,
  });
  const unfollow = app.onPoints(update);
  update();
  return () => {
    unfollow();
    refresh.stop();
  };
}
