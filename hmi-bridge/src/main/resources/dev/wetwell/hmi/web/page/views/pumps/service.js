// What is done to one pump from its card: the lead, its name, and its replacement.
import { confirmAndSend, confirmed, mayOperate } from '../../frame/commands.js';
import { el, setText } from '../../parts/dom.js';
import { hours, known, number } from '../../parts/format.js';
import { pumpLabel, pumpName } from '../../parts/pump-name.js';

/** @typedef {import('../../types.js').App} App */

/**
 * @param {App} app
 * @param {string} id
 */
export function isChosenLead(app, id) {
  return known(app.points.get('station/lead_chosen')) === true && known(app.points.get('station/lead')) === id;
}

/**
 * @param {App} app
 * @param {App['station']['pumps'][number]} pump
 * @param {() => void} replaced
 */
export function serviceButtons(app, { id, role }, replaced) {
  /** @param {string} its */
  const servesStages = (its) => its === 'duty' || its === 'standby';
  const mayLead = servesStages(role) && app.station.pumps.filter((pump) => servesStages(pump.role)).length > 1;
  const lead = el('button', { type: 'button', hidden: !mayLead, onclick: chooseLead });
  const name = el('button', { type: 'button', onclick: rename }, 'Name…');
  const replace = el('button', { type: 'button', onclick: recordReplacement }, 'Replaced…');

  function chooseLead() {
    if (isChosenLead(app, id)) {
      return confirmAndSend(app, 'End the choice of lead', ['The station file\'s alternation decides the starting order again.'], () => ({ command: 'set_lead' }));
    }
    return confirmAndSend(app, `Make ${id} the lead`, [
      `${pumpLabel(app, id)} starts first until somebody ends this, also after a restart, so it will do most of the work.`,
      'No running pump is stopped. Whenever it cannot start, the next pump does.',
    ], () => ({ command: 'set_lead', pump: id }));
  }

  function rename() {
    const field = el('input', { name: 'name', maxlength: 40, autocomplete: 'off', value: pumpName(app, id) });
    return confirmAndSend(app, `Name ${id}`, [
      el('label', null, 'Name', field),
      `SCADA goes on knowing it as ${id}. Left empty, it has the station file's name, if there is one.`,
    ], () => ({ command: 'name_pump', pump: id, name: field.value }));
  }

  async function recordReplacement() {
    /** @param {string} point */
    const counter = (point) => known(app.points.get(`pumps/${id}/${point}`));
    const note = el('input', { name: 'note', maxlength: 200, autocomplete: 'off' });
    if (await confirmed(`Record ${id} as replaced`, [
      `Its run time (${hours(counter('run_hours'))}), starts (${number(counter('starts'))}), measured capacity and tasks begin afresh. This cannot be undone. The old pump's figures go into the logbook, and its trends and daily totals stay.`,
      el('label', null, 'The new pump\'s make and serial number (optional)', note),
    ]) && await app.command({ command: 'replace_pump', pump: id, note: note.value })) replaced();
  }

  return {
    element: el('div', { class: 'toolbar pump-service', role: 'group', 'aria-label': `Service of ${id}`, hidden: !app.station.takes_commands }, lead, name, replace),
    update() {
      setText(lead, isChosenLead(app, id) ? 'End lead' : 'Make lead');
      lead.disabled = !mayOperate(app);
      name.disabled = replace.disabled = !mayOperate(app) || !app.may('engineer');
    },
  };
}
