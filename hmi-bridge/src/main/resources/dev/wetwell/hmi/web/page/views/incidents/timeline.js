// The level and the pumps on one chart, and all that stood at the moment under its cursor.
import { chart } from '../../parts/chart.js';
import { el, setText } from '../../parts/dom.js';
import { dateTime, quantity, timeOfDay, words } from '../../parts/format.js';

/** @typedef {import('./types.js').Incident} Incident */
/** @typedef {import('../../parts/chart.js').Span} Span */

const HELD_UP = ['tripped', 'off', 'unavailable'];
const SHORTEST_MS = 60_000;
const EVENTS_SHOWN = 8;

/**
 * @param {import('../../types.js').App} app
 * @param {(from: number) => void} needsDetail asks for the pumps and the events from a time on
 */
export function timeline(app, needsDetail) {
  const zone = app.station.time_zone;
  /** @type {Incident | null} */
  let incident = null;
  let cursor = NaN;
  /** @type {[number, number] | null} null for the whole record */
  let zoomed = null;
  /** @type {number[]} when a pump changed or an event came, in order */
  let moments = [];
  let detailFrom = -Infinity;

  /** @param {string} sign @param {string} label @param {() => void} onclick */
  const button = (sign, label, onclick) => el('button', { type: 'button', 'aria-label': label, title: label, onclick }, sign);
  const when = el('output', { class: 'incident-when' });
  const slider = el('input', { type: 'range', step: 1, 'aria-label': 'Time in the record', oninput: () => moveTo(slider.valueAsNumber * 1000) });
  const wider = button('−', 'Zoom out', () => zoom(3));
  const closer = button('+', 'Zoom in', () => zoom(1 / 3));
  const unit = el('p', { class: 'note incident-unit' });
  const plot = el('div', null, unit);
  const pumps = el('dl', { class: 'incident-pumps' });
  const events = el('ol', { class: 'incident-events', tabindex: 0, 'aria-label': 'The latest events by then' });
  const more = el('p', { class: 'toolbar', hidden: true }, 'So much happened that the pumps and the events come in parts.',
    el('button', { type: 'button', onclick: loadDetail }, 'Show them from here'));
  const element = el('section', { class: 'card incident-timeline', hidden: true }, plot,
    el('p', { class: 'note incident-key' }, el('span', null, 'running'), el('span', null, 'ready'), el('span', null, 'kept from running')),
    slider,
    el('div', { class: 'toolbar' }, when,
      button('‹', 'The change before', () => step(moments.filter((time) => time < cursor).at(-1))),
      button('›', 'The next change', () => step(moments.find((time) => time > cursor))), wider, closer),
    more, pumps, events);
  const drawing = chart(plot, {
    label: 'The level, the pumps and the alarms in this record', zone, height: innerHeight < 600 ? 90 : 150, holdsCursor: true,
    onPick: (time) => moveTo(time ?? cursor),
  });

  /** @returns {[number, number]} */
  const whole = () => (incident ? [Date.parse(incident.from), Math.max(Date.parse(incident.to), Date.parse(incident.from) + 1000)] : [0, 1]);
  const detailUntil = () => (incident?.detail_until ? Date.parse(incident.detail_until) : Infinity);

  function loadDetail() {
    detailFrom = cursor;
    needsDetail(cursor);
  }

  /** @param {number | undefined} time */
  function step(time) {
    if (time !== undefined) moveTo(time);
  }

  /** @param {number} factor of the time shown, about the cursor */
  function zoom(factor) {
    const [first, last] = whole();
    const [from, to] = zoomed ?? whole();
    const length = Math.max(SHORTEST_MS, (to - from) * factor);
    const start = Math.max(first, Math.min(last - length, cursor - length / 2));
    zoomed = length < 0.99 * (last - first) ? [start, start + length] : null;
    draw();
  }

  function draw() {
    if (!incident) return;
    const [from, to] = zoomed ?? whole();
    const end = Math.min(whole()[1], detailUntil());
    wider.disabled = !zoomed;
    closer.disabled = to - from <= SHORTEST_MS;
    slider.min = String(Math.floor(from / 1000));
    slider.max = String(Math.floor(to / 1000));
    drawing.show({
      from, to,
      lines: [{ label: 'Level', points: incident.level }],
      marks: incident.marks,
      lanes: incident.pumps.map(({ id, changes }) => lane(id, changes, end)),
      alarms: incident.events.flatMap(({ time, priority }) => (priority ? [{ time: Date.parse(time), priority }] : []))
        .filter(({ time }) => time >= from && time <= to),
    });
    describe();
  }

  /** @param {number} time */
  function moveTo(time) {
    const [first, last] = whole();
    cursor = Math.max(first, Math.min(last, time));
    if (zoomed && (cursor < zoomed[0] - 1000 || cursor > zoomed[1] + 1000)) zoom(1);
    else describe();
  }

  function describe() {
    if (!incident) return;
    const level = levelAt(incident.level, cursor);
    const shown = `${timeOfDay(cursor, zone)} · ${level == null ? 'level not known' : quantity(level, incident.level_unit)}`;
    const detailed = cursor >= detailFrom && cursor < detailUntil();
    drawing.pick(cursor);
    slider.valueAsNumber = Math.floor(cursor / 1000);
    slider.setAttribute('aria-valuetext', shown);
    setText(when, shown);
    when.title = dateTime(cursor, zone);
    more.hidden = detailed;
    pumps.replaceChildren(...(detailed ? incident.pumps : []).map(({ id, changes }) => {
      const change = changes.filter(({ time }) => Date.parse(time) <= cursor).at(-1);
      return el('div', { 'data-held-up': HELD_UP.includes(change?.doing ?? '') },
        el('dt', null, id),
        el('dd', null, change?.reason ?? words(change?.doing ?? 'unknown'), ' ',
          change && el('span', { class: 'note' }, `(as of ${timeOfDay(change.time, zone)})`)));
    }));
    events.replaceChildren(...(detailed ? incident.events : []).filter(({ time }) => Date.parse(time) <= cursor)
      // A start and a stop say what the pump's reason does.
      .filter(({ kind }) => kind !== 'start' && kind !== 'stop')
      .slice(-EVENTS_SHOWN).reverse().map(({ time, subject, kind, text }) =>
        el('li', null, el('time', { datetime: time }, timeOfDay(time, zone)), el('span', null, el('b', null, `${subject} ${kind.replaceAll('_', ' ')}`), ' ', text))));
  }

  return {
    element,
    /**
     * @param {Incident} next
     * @param {number} start where the cursor goes, unless it has a place
     */
    show(next, start) {
      incident = next;
      setText(unit, `Level in ${next.level_unit}`);
      element.hidden = next.level.length === 0;
      moments = [...next.events, ...next.pumps.flatMap(({ changes }) => changes)].map(({ time }) => Date.parse(time)).sort((one, other) => one - other);
      if (Number.isNaN(cursor)) cursor = Math.max(whole()[0], Math.min(whole()[1], start));
      draw();
    },
    /** @param {number} time */
    goTo(time) {
      moveTo(time);
      for (const part of [pumps, plot]) part.scrollIntoView({ block: 'nearest' });
    },
    destroy: drawing.destroy,
  };
}

/**
 * As the line is drawn.
 * @param {Incident['level']} readings
 * @param {number} time
 */
function levelAt(readings, time) {
  const next = readings.findIndex(([at]) => at > time);
  const [from, before] = readings.at(next < 0 ? -1 : Math.max(0, next - 1)) ?? [time, null];
  const [to, after] = readings[next] ?? [time, null];
  return before === null || after === null || to <= from ? before : before + ((after - before) * (time - from)) / (to - from);
}

/**
 * @param {string} label
 * @param {import('./types.js').Change[]} changes
 * @param {number} end
 * @returns {import('../../parts/chart.js').Lane}
 */
function lane(label, changes, end) {
  const stretches = changes.map(({ time, doing }, place) =>
    ({ doing, from: Date.parse(time), to: changes[place + 1] ? Date.parse(changes[place + 1].time) : end }));
  return {
    label,
    spans: stretches.filter(({ doing }) => doing === 'running' || doing === 'ready').map(({ doing, from, to }) => {
      const on = Number(doing === 'running');
      return /** @type {Span} */ ([from, to, on, on, on]);
    }),
    hatched: stretches.filter(({ doing }) => HELD_UP.includes(doing)),
  };
}
