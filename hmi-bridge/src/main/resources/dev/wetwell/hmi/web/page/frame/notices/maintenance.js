// Says what is under maintenance, by whom and why.
import { el, setText } from '../../parts/dom.js';
import { known } from '../../parts/format.js';

/**
 * @param {import('../../types.js').App} app
 * @returns {import('../notices.js').Notice}
 */
export function maintenanceNotice(app) {
  const text = el('span', { class: 'brief' });
  const element = el('a', { href: '#/maintenance', 'data-notice': 'maintenance', hidden: true }, text);

  function update() {
    const notes = known(app.points.get('station/maintenance_notes'));
    element.hidden = !notes;
    setText(text, notes ? `Under maintenance: ${notes}` : '');
  }

  return { element, update };
}
