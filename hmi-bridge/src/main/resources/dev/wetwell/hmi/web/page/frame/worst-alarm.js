// The worst alarm, which is on every view and in the tab's title.
import { alarmsIn, badge, headline, isStanding, isUnacknowledged } from '../parts/alarms.js';
import { el } from '../parts/dom.js';
import { known } from '../parts/format.js';
import { mayOperate, confirmAndSend } from './commands.js';

/** @typedef {import('../parts/alarms.js').Alarm} Alarm */

/** @param {import('../types.js').App} app */
export function worstAlarm(app) {
  const link = el('a', { href: '#/alarms', 'aria-live': 'polite' });
  const silence = el('button', {
    type: 'button',
    onclick: () => confirmAndSend(app, 'Silence the horn', ['It sounds again at the next alarm. Nothing is acknowledged.'], () => ({ command: 'silence' })),
  }, 'Silence');
  const element = el('div', { id: 'worst', class: 'live' }, link, silence);
  /** @type {Alarm[]} */
  let alarms = [];
  let shown = '';

  function update() {
    alarms = alarmsIn(app.points, alarms);
    const standing = alarms.filter(isStanding);
    const [worst] = standing;
    const unanswered = standing.filter(isUnacknowledged).length;
    const text = worst ? (worst.active ? '' : 'Cleared: ') + headline(worst) : noAlarmText(alarms, app.stale);
    silence.hidden = known(app.points.get('station/horn')) !== true;
    silence.disabled = !mayOperate(app);
    const key = JSON.stringify([worst, text, standing.length, unanswered, app.stale]);
    if (key === shown) return;
    shown = key;

    link.replaceChildren(
      ...(worst ? [badge(worst)] : []),
      el('span', { class: 'headline' }, text),
      el('span', { class: 'others', hidden: standing.length < 2 }, `+${standing.length - 1} more`));
    if (worst) element.dataset.priority = worst.priority;
    else delete element.dataset.priority;
    element.toggleAttribute('data-new', unanswered > 0);
    const state = app.stale && alarms.length ? 'Stale · ' : worst ? `(${standing.length}) ` : '';
    document.title = `${state}${app.station.name} · Wetwell`;
  }

  return { element, update };
}

/**
 * @param {Alarm[]} alarms
 * @param {boolean} stale
 */
function noAlarmText(alarms, stale) {
  if (stale || !alarms.length) return 'Alarms not known';
  const quiet = alarms.filter((alarm) => alarm.state === 'shelved' || alarm.state === 'out_of_service').length;
  return quiet ? `No alarm; ${quiet} shelved or out of service` : 'No alarm';
}
