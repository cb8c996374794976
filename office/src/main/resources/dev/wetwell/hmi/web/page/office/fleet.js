// The list of stations, worst first. Only its top is in the document, so that a phone keeps up.
import { isUnacknowledged } from '../parts/alarms.js';
import { el, setText } from '../parts/dom.js';
import { number } from '../parts/format.js';
import { isQuiet, stationCard } from './station.js';

/** @typedef {import('./types.js').Station} Station */

const AT_A_TIME = 50;
const NAMES = new Intl.Collator('en', { numeric: true });

/**
 * @param {Map<string, Station>} stations
 * @param {import('./types.js').Actions} actions
 */
export function fleetList(stations, actions) {
  const tally = el('p', { id: 'tally' });
  const search = el('input', { type: 'search', placeholder: 'Find a station', 'aria-label': 'Find a station', oninput: update });
  const list = el('div', { class: 'stations' });
  const nothing = el('p', { class: 'note' });
  const more = el('button', { type: 'button', hidden: true, onclick: showMore });
  /** @type {Map<string, ReturnType<typeof stationCard>>} */
  let cards = new Map();
  let most = AT_A_TIME;

  function showMore() {
    most += AT_A_TIME;
    update();
  }

  function update() {
    const all = [...stations.values()];
    const wanted = search.value.trim().toLowerCase();
    const found = all
      .filter((station) => `${station.name} ${station.id}`.toLowerCase().includes(wanted))
      .sort((one, other) => one.rank - other.rank || NAMES.compare(one.name, other.name));
    show(found.slice(0, most));
    setText(tally, tallyOf(all));
    more.hidden = found.length <= most;
    setText(more, `Show more (${number(found.length - most)} not shown)`);
    nothing.hidden = found.length > 0;
    setText(nothing, all.length ? 'No station has that name.' : 'No station has been heard yet. Each appears once it publishes JSON to the broker.');
  }

  /** @param {Station[]} shown */
  function show(shown) {
    const before = cards;
    cards = new Map(shown.map((station) => {
      const card = before.get(station.id) ?? stationCard(actions);
      card.update(station);
      return [station.id, card];
    }));
    before.forEach((card, id) => cards.has(id) || card.element.remove());
    [...cards.values()].forEach(({ element }, place) => {
      if (list.children[place] !== element) list.insertBefore(element, list.children[place] ?? null);
    });
  }

  return { tally, parts: [search, list, nothing, more], update };
}

/** @param {Station[]} all */
function tallyOf(all) {
  const alarms = all.flatMap((station) => station.alarms).map((alarm) => ({ ...alarm, active: true }));
  const silences = all.filter((station) => station.contact === 'silent' && !station.silence_acknowledged);
  return [
    `${number(all.length)} ${all.length === 1 ? 'station' : 'stations'}`,
    `${number(all.filter(isQuiet).length)} not heard`,
    `${number(all.filter((station) => station.alarms.length > 0).length)} in alarm`,
    `${number(alarms.filter(isUnacknowledged).length + silences.length)} to acknowledge`,
  ].join(' · ');
}
