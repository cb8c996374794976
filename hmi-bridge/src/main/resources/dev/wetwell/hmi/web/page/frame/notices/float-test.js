// Says on every view that a float test has the pumps.
import { el, setText } from '../../parts/dom.js';
import { known } from '../../parts/format.js';
import { mayOperate } from '../commands.js';

/** @type {Record<string, string | undefined>} */
const SAYS = {
  armed: 'Float test armed: it will hold the pumps back when the inflow allows.',
  rising: 'Float test: the pumps are held back, and the water is let rise.',
  falling: 'Float test: the well is being pumped down.',
  refilling: 'Float test: the water is coming back up.',
};

/**
 * Cancelling only gives the pumps back, so it asks no question.
 * @param {import('../../types.js').App} app
 * @returns {import('../notices.js').Notice}
 */
export function floatTestNotice(app) {
  const text = el('a', { href: '#/float-test' });
  const cancel = el('button', { type: 'button', onclick: () => app.command({ command: 'cancel_float_test' }) }, 'Cancel test');
  const element = el('p', { id: 'float-test-notice', class: 'live', hidden: true }, el('span', {}, text), cancel);

  function update() {
    const phase = known(app.points.get('station/float_test_state'));
    element.hidden = !SAYS[phase];
    setText(text, SAYS[phase] ?? '');
    cancel.hidden = !mayOperate(app) || (phase !== 'armed' && phase !== 'rising');
  }

  return { element, update };
}
