// One pump: its state, its mode, its reason, and its buttons.
import { mayOperate } from '../../frame/commands.js';
import { el, setText, svg } from '../../parts/dom.js';
import { known, reading, words } from '../../parts/format.js';
import { pumpName } from '../../parts/pump-name.js';
import { resetPump, setMode } from './pump-commands.js';

/** @typedef {import('../../types.js').App} App */

const MODES = Object.entries({ hand: 'Hand', off: 'Off', auto: 'Auto', held_out: 'Hold out' });
/** @type {Record<string, string | undefined>} */
const BRIEFLY = { Running: 'Runs', 'Not known': '?', Tripped: 'Trip', Starting: 'Starts', 'Held out': 'Out', Stopped: 'Idle', Blocked: 'Block', Maintenance: 'Maint' };

/**
 * Its chip stands in a row with the others', where the cards do not all fit the screen.
 * @param {App} app
 * @param {App['station']['pumps'][number]} its
 */
export function pump(app, { id, role }) {
  const state = el('span', { class: 'state' });
  const figures = el('span', { class: 'note' });
  const reason = el('p', { class: 'reason' });
  const buttons = MODES.map(([mode, label]) => el('button', { type: 'button', onclick: () => setMode(app, id, mode) }, label));
  const reset = el('button', { type: 'button', 'aria-label': `Reset ${id}`, onclick: () => resetPump(app, id) }, 'Reset');
  const element = el('section', { class: 'card pump live', 'data-pump': id, 'aria-label': `Pump ${id}` },
    el('header', {},
      svg('svg', { viewBox: '0 0 32 32', 'aria-hidden': true },
        svg('path', { class: 'casing', d: 'M14 4h16v8h-4.6A12.5 12.5 0 1 1 14 4z' }),
        svg('circle', { cx: 14, cy: 16.5, r: 3.5 })),
      el('div', {}, el('h2', {}, id, ' ', state), figures)),
    el('div', { class: 'modes', role: 'group', 'aria-label': `Mode of ${id}` }, buttons),
    el('div', { class: 'why' }, reason, reset));
  const brief = el('span');
  const chip = el('button', { type: 'button', onclick: () => element.scrollIntoView({ block: 'center' }) }, el('strong', {}, id), brief);

  /** @param {string} name */
  const point = (name) => app.points.get(`pumps/${id}/${name}`);

  function update() {
    const [running, called, tripped, available, mode, valve, maintenance] = ['running', 'called', 'tripped', 'available', 'mode', 'valve', 'maintenance'].map((name) => known(point(name)));
    const word = stateOf(running, called, tripped, available, maintenance ? 'maintenance' : mode);
    setText(state, word);
    setText(brief, BRIEFLY[word] ?? word);
    chip.setAttribute('aria-label', `Go to ${id}: ${word}`);
    for (const { dataset } of [element, chip]) {
      dataset.running = String(running);
      dataset.flag = tripped ? 'tripped' : running === null || !available || mode !== 'auto' ? 'odd' : '';
    }
    setText(figures, [
      pumpName(app, id),
      mode === null ? 'Mode not known' : mode !== 'auto' && words(mode) !== word && words(mode),
      maintenance && word !== 'Maintenance' && 'Maintenance',
      role !== 'duty' && words(role),
      known(app.points.get('station/lead_chosen')) && known(app.points.get('station/lead')) === id && 'Chosen to start first',
      ...['speed', 'current'].map((name) => point(name) && running !== false && reading(point(name))),
      valve && `Valve ${valve}`,
    ].filter(Boolean).join(' · '));
    const why = known(point('reason')) ?? '';
    // A number stays on one line with its unit.
    setText(reason, why.charAt(0).toUpperCase() + why.slice(1).replace(/(\d) (?=(m|ft|s|min|h|%)( |,|;|$))/g, '$1\u00a0'));
    buttons.forEach((button, place) => {
      button.setAttribute('aria-pressed', String(MODES[place][0] === mode));
      button.disabled = !mayOperate(app) || (maintenance && MODES[place][0] !== 'off');
    });
    reset.hidden = !tripped;
    reset.disabled = !mayOperate(app);
  }

  return { element, chip, update };
}

/**
 * A running motor is shown as running, whatever its mode and faults.
 * @param {boolean | null} running
 * @param {boolean | null} called
 * @param {boolean | null} tripped
 * @param {boolean | null} available
 * @param {string | null} mode
 */
function stateOf(running, called, tripped, available, mode) {
  if (running) return 'Running';
  if (running === null) return 'Not known';
  if (tripped) return 'Tripped';
  if (called) return 'Starting';
  if (mode === 'off' || mode === 'held_out' || mode === 'maintenance') return words(mode);
  return available ? 'Stopped' : 'Blocked';
}
