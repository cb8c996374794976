// One step of the checklist: what to do, what has been seen, and its buttons.
import { confirmAndSend, mayOperate } from '../../frame/commands.js';
import { GROUPS } from '../../frame/views.js';
import { el, setText } from '../../parts/dom.js';
import { dateTime, reading } from '../../parts/format.js';
import { resetPump, setMode } from '../overview/pump-commands.js';

/** @typedef {import('./types.js').Step} Step */
/** @typedef {import('./types.js').Entry} Entry */

const STATUSES = { open: 'To do', passed: '✓ Passed', failed: '✕ Failed', skipped: 'Skipped' };
const WITNESSES = { wetwell: 'Wetwell ticks this', person: 'For you to confirm', tape: 'For your tape' };
/** @type {Record<string, string | undefined>} */
const VIEWS = { maintenance: 'maintenance', calibrate: 'calibrate', float_test: 'float-test', simulation: 'simulation' };

/**
 * @param {import('../../types.js').App} app
 * @param {number} test
 * @param {import('./forms.js').Forms} forms
 */
export function stepCard(app, test, forms) {
  const summary = el('summary');
  const body = el('div', { class: 'acceptance-body' });
  const element = el('details', { class: 'acceptance-step' }, summary, body);
  const now = el('p', { class: 'acceptance-now live' });
  let drawn = '';
  let latestReading = '';

  /**
   * @param {string} label
   * @param {() => unknown} onclick
   */
  const button = (label, onclick) => el('button', { type: 'button', disabled: !mayOperate(app), onclick }, label);

  /** @param {Entry} entry */
  const said = (entry) => `${entry.text} (${entry.who ?? 'Wetwell'}, ${dateTime(entry.time, app.station.time_zone)})`;

  /**
   * @param {Step} step
   * @param {string} name
   */
  function offer(step, name) {
    const view = GROUPS.flatMap((group) => group.views).find((each) => each.name === VIEWS[name]);
    if (view) return el('a', { class: 'button', href: `#/${view.name}` }, `${view.label} ›`);
    switch (name) {
      case 'hand': return button('Hand', () => setMode(app, step.subject, 'hand'));
      case 'auto': return button('Auto', () => setMode(app, step.subject, 'auto'));
      case 'reset': return button('Reset', () => resetPump(app, step.subject));
      case 'self_test': return button('Raise the test alarm', () => confirmAndSend(app, 'Raise the test alarm',
        ['For 10 s it takes the path of any other alarm: the horn sounds, and SCADA sees it.'], () => ({ command: 'self_test' })));
      case 'acknowledge_test': return button('Acknowledge it', () => app.command({ command: 'acknowledge', alarm: 'self_test' }));
      case 'test_message': return button('Send a test message', () => forms.sendTest(test, step));
      default: return null;
    }
  }

  /**
   * @param {Step} step
   * @param {import('./types.js').Check} check
   */
  function checkRow(step, check) {
    const { tick } = check;
    const evidence = tick
      ? `${tick.who ? `Confirmed by ${tick.who}` : 'Seen by Wetwell'}, ${dateTime(tick.time, app.station.time_zone)}${tick.text && `: ${tick.text}`}`
      : WITNESSES[check.by] + (check.due || step.status !== 'open' ? '' : ', after those above');
    return el('li', { 'data-check': check.id },
      el('span', { class: 'acceptance-box', role: 'img', 'aria-label': tick ? 'Ticked' : 'Not ticked' }, tick && '✓'),
      el('span', {}, check.text, el('span', { class: 'note' }, evidence)),
      check.due && check.by === 'person' && button('Confirm', () => forms.confirm(test, step, check)),
      check.due && check.by === 'tape' && button('Tape', () => forms.tape(test, step, check, latestReading)));
  }

  /** @param {Step} step */
  function draw(step) {
    const open = step.status === 'open';
    const ticked = step.checks.filter((check) => check.tick).length;
    const hadFocus = body.contains(document.activeElement);
    Object.assign(element.dataset, { step: step.id, status: step.status });
    summary.replaceChildren(el('span', {}, step.title),
      el('span', { class: 'acceptance-status' }, open && ticked ? `${ticked} of ${step.checks.length}` : STATUSES[step.status]));
    body.replaceChildren(el('div', {},
      el('p', {}, step.instruction),
      step.wires.length > 0 && el('p', { class: 'note' }, step.wires.join('; ')),
      now,
      open && el('div', { class: 'toolbar' }, step.offers.map((name) => offer(step, name)))),
    el('div', {},
      el('ul', { class: 'acceptance-checks' }, step.checks.map((check) => checkRow(step, check))),
      step.ruling && el('p', { class: step.status === 'failed' && 'problem' }, `${step.status === 'failed' ? 'Failed' : 'Skipped'}: ${said(step.ruling)}`),
      step.remark && el('p', {}, said(step.remark)),
      Object.keys(step.figures).length > 0 && el('table', { class: 'acceptance-figures' }, el('tbody', {},
        Object.entries(step.figures).map(([name, value]) => el('tr', {}, el('th', { scope: 'row' }, name), el('td', {}, value))))),
      step.earlier.map((entry) => el('p', { class: 'note' }, said(entry))),
      el('div', { class: 'toolbar' },
        (open || step.status === 'passed') && button('Fail', () => forms.rule(test, step, 'fail')),
        open && !step.failed_before && button('Skip', () => forms.rule(test, step, 'skip')),
        (!open || ticked > 0) && button('Do again', () => forms.rule(test, step, 'again')))));
    if (hadFocus) summary.focus({ preventScroll: true });
  }

  return {
    element,
    /** @param {Step} step */
    show(step) {
      const content = JSON.stringify([{ ...step, reading: '' }, mayOperate(app)]);
      if (content !== drawn) draw(step);
      drawn = content;
      latestReading = step.reading;
      const ofPump = step.status === 'open' && step.offers.includes('auto');
      setText(now, [
        step.reading && `Now: ${step.reading}`,
        ofPump && app.points.get(`pumps/${step.subject}/reason`)?.value,
        ofPump && app.station.sensors.length > 0 && `Level ${reading(app.points.get('well/level'))}`,
      ].filter(Boolean).join('\n'));
    },
  };
}
