// A measurement of the water as people take it, worked out to an elevation.
import { el, setText } from '../../parts/dom.js';
import { quantity } from '../../parts/format.js';

/** The field's label for each way of measuring. */
const WAYS = {
  depth: ['Depth of water', 'Depth above the floor'],
  down: ['Distance down to the water', 'Distance down from the mark'],
  elevation: ['Elevation of the water', 'Elevation of the water'],
};

/**
 * @param {import('../../types.js').Station} station
 * @param {() => void} onChange
 */
export function tape(station, onChange) {
  const unit = station.level_unit;
  const way = el('select', { name: 'way' }, Object.entries(WAYS).map(([value, [label]]) => el('option', { value }, label)));
  const mark = el('input', { name: 'mark', type: 'number', step: 'any' });
  const measured = el('input', { name: 'tape', type: 'number', step: 'any' });
  const measuredLabel = el('span');
  const markRow = el('label', {}, `Elevation of the mark (${unit})`, mark);
  const element = el('div', { class: 'fields', oninput: changed, onchange: changed },
    el('label', {}, 'The tape gives', way), markRow, el('label', {}, measuredLabel, measured));

  function label() {
    markRow.hidden = way.value !== 'down';
    setText(measuredLabel, `${WAYS[/** @type {keyof WAYS} */ (way.value)][1]} (${unit})`);
    if (way.value === 'elevation') measured.removeAttribute('min');
    else measured.min = '0';
  }

  function changed() {
    label();
    onChange();
  }

  /** Null until the fields give one. */
  function elevation() {
    const length = measured.validity.valid ? measured.valueAsNumber : NaN;
    const level = { depth: station.well.bottom + length, down: mark.valueAsNumber - length }[way.value] ?? length;
    return Number.isFinite(level) ? Number(level.toFixed(4)) : null;
  }

  label();
  return {
    element,
    elevation,
    /** What the measurement is taken from. */
    datum: () => (way.value === 'depth' ? `The floor is at ${quantity(station.well.bottom, unit)}. ` : ''),
    clear() {
      measured.value = '';
    },
  };
}
