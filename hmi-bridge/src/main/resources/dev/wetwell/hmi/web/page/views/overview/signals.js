// The power, the site's own signals, and the day's pumping.
import { el, setText } from '../../parts/dom.js';
import { known, reading, words } from '../../parts/format.js';

/** @type {Record<string, string | undefined>} */
const POWER = { none: 'No power', to_generator: 'Changing to the generator', shedding: 'Stopping motors for the mains', to_mains: 'Changing to the mains' };

/** @type {Record<string, string>} */
const CONTACT = { on: 'Yes', off: 'No' };

/** @param {import('../../types.js').App} app */
export function signals(app) {
  const rows = [
    { point: 'power/source', name: 'Power' },
    { point: 'power/generator', name: 'Generator' },
    ...app.station.site,
    { point: 'well/pumped_today', name: 'Pumped today' },
    { point: 'well/pumped_yesterday', name: 'Pumped yesterday' },
  ].map(({ point, name }) => {
    const value = el('td');
    // An output goes by its id. A contact's name is a statement, such as "The door is open".
    const named = name !== point.split('/')[1];
    return { point, named, value, row: el('tr', {}, el('th', { scope: 'row' }, named ? name : words(name)), value) };
  });

  function update() {
    for (const { point, named, value, row } of rows) {
      const text = reading(app.points.get(point));
      row.hidden = !app.points.has(point);
      setText(value, (named && point.endsWith('/on') ? CONTACT : POWER)[text] ?? words(text));
      row.classList.toggle('odd', isOdd(point));
    }
  }

  /** @param {string} point */
  function isOdd(point) {
    const [group, id] = point.split('/');
    if (point === 'power/source') return known(app.points.get(point)) !== 'mains';
    return group === 'site' && ['alarm', 'high', 'low', 'fault'].some((kind) => known(app.points.get(`alarms/${id}_${kind}/active`)));
  }

  return { element: el('section', { class: 'card signals live' }, el('h2', {}, 'Site'), el('table', {}, rows.map(({ row }) => row))), update };
}
