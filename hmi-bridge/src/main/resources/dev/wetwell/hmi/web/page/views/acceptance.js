// The site acceptance test: the checklist of the one under way, and the records of those that ended.
import { mayOperate, roleNote } from '../frame/commands.js';
import { Failure } from '../parts/api.js';
import { el, setText } from '../parts/dom.js';
import { dateTime } from '../parts/format.js';
import { refreshing } from '../parts/refresh.js';
import { forms, tally, VERDICTS } from './acceptance/forms.js';
import { stepCard } from './acceptance/step.js';

/** @typedef {import('./acceptance/types.js').Answer} Answer */
/** @typedef {import('./acceptance/types.js').Test} Test */

const RECORD = '/api/v1/acceptance/record';

/**
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  const problem = el('p', { class: 'problem', role: 'status' });
  const head = el('section', { id: 'acceptance-head', class: 'card', hidden: true });
  const checklist = el('div', { class: 'acceptance-groups' });
  const past = el('section', { id: 'acceptance-past', class: 'card', hidden: true });
  if (!app.station.takes_commands) {
    root.append(el('p', { class: 'note' }, 'A shadow or a rig has no acceptance test.'));
    return () => {};
  }
  root.append(el('div', { class: 'acceptance' }, problem, head, checklist, past));

  const form = forms(app, () => void refresh.now());
  /** @type {Map<string, ReturnType<typeof stepCard>>} */
  const cards = new Map();
  let drawnTests = '';
  let drawnSteps = '';
  let underWay = false;

  const refresh = refreshing(app, {
    /** @returns {Promise<Answer>} */
    load: () => app.get('/api/v1/acceptance').catch((error) => {
      throw error instanceof Failure && error.status === 404 ? new Error('It needs a data folder, and this station has none.') : error;
    }),
    show({ tests, steps, problems }) {
      setText(problem, problems.join(' '));
      const current = tests.length > 0 && !tests[0].ended ? tests[0] : null;
      underWay = current !== null;
      const content = JSON.stringify([tests, mayOperate(app)]);
      if (content !== drawnTests) {
        drawHead(current);
        drawPast(tests.filter((test) => test.ended));
      }
      drawnTests = content;
      const outline = JSON.stringify([current?.number, steps.map((step) => step.id)]);
      if (outline !== drawnSteps) drawGroups(current?.number ?? 0, steps);
      drawnSteps = outline;
      steps.forEach((step) => cards.get(step.id)?.show(step));
    },
    fail: (reason) => setText(problem, `The test cannot be shown as it is now. ${reason}`),
    everyMs: () => (underWay ? 1000 : 5000),
  });

  /**
   * @param {string} label
   * @param {string} href
   */
  const link = (label, href) => app.session.name !== null && el('a', { class: 'button', href, target: '_blank' }, label);

  /** @param {import('./acceptance/types.js').Entry} entry */
  const stamp = (entry) => `${dateTime(entry.time, app.station.time_zone)} by ${entry.who}`;

  /** @param {Test | null} test */
  function drawHead(test) {
    const disabled = !mayOperate(app);
    head.hidden = false;
    head.replaceChildren(test
      ? el('div', {},
        el('h2', {}, `Acceptance test ${test.number} is under way`),
        el('p', {}, `${tally(test)}. `, el('span', { class: 'note' }, `Begun ${stamp(test.began)}.`)),
        test.edits > 0 && el('p', {}, 'The station file or the program has changed since it began. Each step whose wiring or values changed was opened again.'),
        roleNote(app))
      : el('div', {},
        el('h2', {}, 'Site acceptance test'),
        el('p', {}, "A checklist made from this station's file takes you through its inputs, outputs, trips and alarms, and measures each pump. "
          + 'Wetwell ticks what it sees happen, and you confirm the rest. It ends in a record to print and sign.'),
        roleNote(app)),
    el('div', { class: 'toolbar' }, test
      ? [link('Record so far', `${RECORD}?test=${test.number}`), el('button', { type: 'button', disabled, onclick: () => form.end(test) }, 'End the test')]
      : [link('Checklist', RECORD), el('button', { type: 'button', class: 'primary', disabled, onclick: form.begin }, 'Begin a test')]));
  }

  /**
   * @param {number} test
   * @param {import('./acceptance/types.js').Step[]} steps
   */
  function drawGroups(test, steps) {
    cards.clear();
    steps.forEach((step) => cards.set(step.id, stepCard(app, test, form)));
    checklist.replaceChildren(...[...new Set(steps.map((step) => step.group))].map((group) => el('section', { class: 'card' },
      el('h2', {}, group), steps.filter((step) => step.group === group).map((step) => cards.get(step.id)?.element))));
  }

  /** @param {Test[]} tests */
  function drawPast(tests) {
    past.hidden = tests.length === 0;
    past.replaceChildren(el('h2', {}, 'Records'), ...tests.map((test) => el('div', { class: 'acceptance-record' },
      el('span', {}, el('strong', {}, `Test ${test.number}: ${VERDICTS[test.verdict]}`),
        el('span', { class: 'note' }, `${tally(test)}. Ended ${stamp(test.ended ?? test.began)}.`)),
      link('Record', `${RECORD}?test=${test.number}`))));
  }

  return refresh.stop;
}
