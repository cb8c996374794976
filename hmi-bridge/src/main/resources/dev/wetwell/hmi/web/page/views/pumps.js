// Each pump's work, its capacity, and the balance between the pumps.
import { roleNote } from '../frame/commands.js';
import { el, setText } from '../parts/dom.js';
import { duration, hours, known, number, quantity, reading, words } from '../parts/format.js';
import { pumpLabel } from '../parts/pump-name.js';
import { refreshing } from '../parts/refresh.js';
import { byDay, shiftDay } from './pumps/days.js';
import { isChosenLead, serviceButtons } from './pumps/service.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('./pumps/days.js').Statistics} Statistics */
/** @typedef {Statistics['pumps'][number]} Pump */

const NO_HISTORY = 'This station keeps no daily totals. It does when it controls the pumps and has a data folder.';

/** A bar ends at this share of the rated capacity, or of the starts allowed. */
const FULL_BAR = 1.25;

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  /** @type {string | null} null for today */
  let last = null;
  /** @type {Statistics | null} */
  let shown = null;
  const days = el('select', { 'aria-label': 'Days shown', onchange: () => refresh.now() },
    [1, 7, 30, 90, 365].map((count) => el('option', { value: count, selected: count === 30 }, count === 1 ? '1 day' : `${count} days`)));
  const earlier = el('button', { type: 'button', 'aria-label': 'Earlier', onclick: () => page(-1) }, '‹');
  const later = el('button', { type: 'button', 'aria-label': 'Later', disabled: true, onclick: () => page(1) }, '›');
  const when = el('span', { class: 'note' });
  const toolbar = el('div', { class: 'toolbar' }, days, earlier, later, when);
  const problem = el('p', { class: 'problem', role: 'status' });
  const cards = new Map(app.station.pumps.map((pump) => [pump.id, card(app, pump, () => refresh.now())]));
  const balance = el('section', { class: 'card live', hidden: true });
  const daily = byDay((id) => pumpLabel(app, id));
  root.append(toolbar, problem, el('div', { class: 'pump-figures' }, [...cards.values()].map((each) => each.element)), roleNote(app) || '', balance, daily.element);

  const refresh = refreshing(app, {
    /** @returns {Promise<Statistics>} */
    load: () => app.get(`/api/v1/statistics?days=${days.value}${last ? `&last=${last}` : ''}`),
    show(statistics) {
      shown = statistics;
      setText(problem, '');
      statistics.pumps.forEach((pump) => cards.get(pump.id)?.show(pump, statistics));
      if (!statistics.recorded) return toolbar.replaceChildren(el('span', { class: 'note' }, NO_HISTORY));
      setText(when, statistics.first === statistics.last ? statistics.last : `${statistics.first} to ${statistics.last}`);
      later.disabled = last === null;
      showBalance(app, balance, statistics.pumps);
      daily.show(statistics);
    },
    fail: (reason) => setText(problem, `The figures are not up to date. ${reason}`),
    everyMs: () => 15_000,
  });

  /** @param {number} direction */
  function page(direction) {
    if (!shown) return;
    const wanted = shiftDay(last ?? shown.today, direction * Number(days.value));
    last = wanted < shown.today ? wanted : null;
    void refresh.now();
  }

  const unfollow = app.onPoints(() => cards.forEach((each) => each.update()));
  return () => {
    refresh.stop();
    unfollow();
  };
}

/**
 * Its figures come with the statistics, and the rest from the points.
 * @param {App} app
 * @param {App['station']['pumps'][number]} pump
 * @param {() => void} replaced
 */
function card(app, pump, replaced) {
  const name = el('span');
  const duty = el('span', { class: 'note' });
  const work = el('div');
  const totals = el('p', { class: 'note' });
  const starts = el('p', { class: 'pump-starts' });
  const startsBar = bar(0, 1 / FULL_BAR);
  const buttons = serviceButtons(app, pump, replaced);
  let since = 'In all';
  /** @param {string} its */
  const point = (its) => app.points.get(`pumps/${pump.id}/${its}`);

  function update() {
    setText(name, pumpLabel(app, pump.id));
    const leads = known(app.points.get('station/lead')) === pump.id && app.station.pumps.length > 1;
    const lead = (isChosenLead(app, pump.id) ? 'Lead, by choice' : 'Lead') + (known(point('available')) === false ? ', but not available' : '');
    setText(duty, [pump.role !== 'duty' && words(pump.role), leads && lead].filter(Boolean).join(' · '));
    const count = known(point('starts'));
    setText(totals, `${since}: ${number(count)} ${count === 1 ? 'start' : 'starts'}, ${hours(known(point('run_hours')))}.`);
    const hourly = known(point('starts_per_hour'));
    const cycleS = known(point('min_cycle_time'));
    const allowed = cycleS ? Math.ceil(3600 / cycleS) : null;
    const over = allowed !== null && hourly > allowed;
    setText(starts, `Starts in the last hour: ${reading(point('starts_per_hour'))}`
      + (allowed === null ? '' : `, ${over ? 'more than' : 'of'} the ${number(allowed)} that its cycle time of ${duration(cycleS)} allows`));
    starts.classList.toggle('problem', over);
    startsBar.hidden = allowed === null;
    fillBar(startsBar, (hourly ?? 0) / (allowed ?? 1) / FULL_BAR);
    buttons.update();
  }

  update();
  return {
    element: el('section', { class: 'card live', 'data-pump': pump.id }, el('h2', null, name, ' ', duty), work, starts, startsBar, totals, buttons.element),
    update,
    /**
     * @param {Pump} its
     * @param {Statistics} statistics
     */
    show(its, statistics) {
      since = its.replaced === null ? 'In all' : `Since it was replaced${its.replaced && ` on ${its.replaced}`}`;
      work.replaceChildren(figuresOf(app, its, statistics));
      update();
    },
  };
}

/**
 * @param {App} app
 * @param {Pump} pump
 * @param {Statistics} statistics
 */
function figuresOf(app, pump, { recorded, first, last, flow_unit, volume_unit, pumped_uncertain }) {
  const { measured_capacity: measured, rated_capacity: rated } = pump;
  const figures = {
    Starts: number(pump.starts),
    'Run time': hours(pump.run_hours),
    Pumped: (pumped_uncertain && pump.pumped > 0 ? '≈ ' : '') + quantity(pump.pumped, volume_unit),
    'Mean run': duration(pump.starts ? (pump.run_hours * 3600) / pump.starts : null),
  };
  const unmeasured = app.station.sensors.length ? 'Capacity not measured yet' : 'Capacity not measured without a level sensor';
  const withOld = recorded && pump.replaced !== null && pump.replaced >= first;
  return el('div', null,
    recorded && el('dl', null, Object.entries(figures).map(([name, value]) => el('div', null, el('dt', null, name), el('dd', null, value)))),
    withOld && el('p', { class: 'note' }, (pump.replaced ?? '') > last ? 'These are the old pump\'s figures.' : 'These figures include the old pump\'s.'),
    el('p', null, measured === null ? `${unmeasured}; rated` : ['Lifts ', el('b', null, quantity(measured, flow_unit)), `, ${quantity((100 * measured) / rated, '%')} of the rated`], ` ${quantity(rated, flow_unit)}`),
    bar((measured ?? 0) / rated / FULL_BAR, 1 / FULL_BAR));
}

/**
 * Only duty pumps take turns, so only they are compared.
 * @param {App} app
 * @param {HTMLElement} place
 * @param {Pump[]} all
 */
function showBalance(app, place, all) {
  const pumps = all.filter((pump) => pump.role === 'duty');
  const total = pumps.reduce((sum, pump) => sum + pump.run_hours, 0);
  place.hidden = pumps.length < 2 || total === 0;
  if (place.hidden) return;
  const shares = pumps.map((pump) => pump.run_hours / total);
  const full = Math.max(2 / pumps.length, ...shares);
  place.replaceChildren(
    el('h2', null, 'Balance of run time'),
    el('div', { class: 'pump-balance' }, pumps.flatMap((pump, index) => [
      el('span', null, pumpLabel(app, pump.id)),
      bar(shares[index] / full, 1 / pumps.length / full),
      el('span', null, quantity(100 * shares[index], '%')),
    ])),
    el('p', { class: 'note' }, 'The mark is an even share among the duty pumps.'));
}

/**
 * @param {number} filled from 0 to 1
 * @param {number} marked
 */
function bar(filled, marked) {
  const element = el('div', { class: 'pump-bar', 'aria-hidden': true });
  fillBar(element, filled);
  element.style.setProperty('--marked', `${100 * marked}%`);
  return element;
}

/**
 * @param {HTMLElement} element
 * @param {number} filled from 0 to 1
 */
function fillBar(element, filled) {
  element.style.setProperty('--filled', `${100 * Math.min(filled, 1)}%`);
}
