// The alarms that the chart marks, in words.
import { badge } from '../../parts/alarms.js';
import { el } from '../../parts/dom.js';
import { dateTime } from '../../parts/format.js';

/**
 * @param {import('../../types.js').App} app
 * @param {(time: number) => void} goTo
 */
export function alarmList(app, goTo) {
  const zone = app.station.time_zone;
  const element = el('section', { class: 'card trend-alarms', hidden: true });
  let shown = '';

  /** @param {import('../../parts/trend-data.js').Alarm} alarm */
  function row({ time, alarm, priority, text, count }) {
    function onclick() {
      goTo(time);
      scrollTo(0, 0);
    }
    return el('button', { type: 'button', title: 'Show the hour around it', onclick },
      badge({ id: alarm, priority, state: 'acknowledged', active: true, text }),
      el('span', null, el('time', null, dateTime(time, zone)), ' ', text, count > 1 && el('span', { class: 'note' }, ` And ${count - 1} more about then.`)));
  }

  return {
    element,
    /** @param {import('../../parts/trend-data.js').Trends} trends */
    show({ alarms, alarmsUnreadBefore }) {
      const wanted = JSON.stringify([alarms, alarmsUnreadBefore]);
      if (wanted === shown) return;
      shown = wanted;
      element.hidden = alarms.length === 0;
      element.replaceChildren(el('h2', null, 'Alarms in this time'), ...alarms.map(row).reverse());
      if (alarmsUnreadBefore) {
        element.append(el('p', { class: 'note' },
          `There are too many to mark those before ${dateTime(alarmsUnreadBefore, zone)}. Choose a shorter time.`));
      }
    },
  };
}
