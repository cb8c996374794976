// The form that adds a task, for the station, one pump or each of them.
import { mayOperate } from '../../frame/commands.js';
import { el, setText } from '../../parts/dom.js';
import { pumpLabel } from '../../parts/pump-name.js';
import { USUAL_TASKS } from './usual.js';

const STATION = '*';
/** No pump's id can be this. */
const EACH_PUMP = '/each';

/**
 * @param {import('../../types.js').App} app
 * @param {() => void} added
 */
export function taskForm(app, added) {
  let sending = false;
  const { pumps } = app.station;
  const usual = el('select', { name: 'usual', onchange: fill },
    el('option', { value: '' }, 'A task of your own'), USUAL_TASKS.map((task, place) => el('option', { value: place }, task.title)));
  const title = el('input', { name: 'title', required: true, maxlength: 100, autocomplete: 'off' });
  const pump = el('select', { name: 'pump' }, el('option', { value: STATION }, 'The station'),
    pumps.length > 1 && el('option', { value: EACH_PUMP }, 'Each pump'), pumps.map(({ id }) => el('option', { value: id }, pumpLabel(app, id))));
  const [runHours, starts, days] = ['run_hours', 'starts', 'days'].map((name) => el('input', { name, type: 'number', min: 1, step: 1, inputmode: 'numeric' }));
  const date = el('input', { name: 'date', type: 'date', min: '2000-01-01', max: '2199-12-31' });
  const repeat = el('select', { name: 'repeat' }, el('option', { value: 'true' }, 'Recurs'), el('option', { value: 'false' }, 'Once'));
  const hint = el('p', { class: 'note' });
  const add = el('button', { type: 'submit', class: 'primary' }, 'Add task');
  const opener = el('button', { type: 'button', onclick: () => open(true) }, 'Add a task…');
  const fields = Object.entries({
    'Start from': usual, Task: title, For: pump, 'How often': repeat, 'After run hours': runHours, 'After starts': starts, 'After days': days, 'First due on': date,
  });
  const element = el('form', { class: 'card tasks-form', hidden: true, onsubmit: send, onchange: update, oninput: update },
    fields.map(([name, field]) => el('label', null, name, field)), hint,
    el('div', { class: 'toolbar' }, add, el('button', { type: 'button', onclick: () => open(false) }, 'Cancel')));

  /** @param {boolean} shown */
  function open(shown) {
    element.reset();
    element.hidden = !shown;
    opener.hidden = shown;
    update();
    (shown ? usual : opener).focus();
  }

  function fill() {
    const task = usual.value === '' ? undefined : USUAL_TASKS[Number(usual.value)];
    title.value = task?.title ?? '';
    pump.value = !task?.ofPump ? STATION : pumps.length > 1 ? EACH_PUMP : pumps[0].id;
    runHours.value = String(task?.run_hours ?? '');
    starts.value = String(task?.starts ?? '');
    days.value = String(task?.days ?? '');
  }

  function limits() {
    return [runHours, starts, days].filter((field) => field.value && !field.disabled);
  }

  function update() {
    runHours.disabled = starts.disabled = pump.value === STATION;
    repeat.disabled = limits().length === 0;
    if (repeat.disabled) repeat.value = date.value ? 'false' : 'true';
    setText(hint, (usual.value ? 'These intervals are only a start: go by the maker\'s. ' : '')
      + (pump.value === STATION ? 'Give days, a date or both. Run hours and starts need a pump.' : 'Give one or more. It is due at whichever comes first.'));
    opener.disabled = !mayOperate(app);
    add.disabled = sending || !mayOperate(app) || (limits().length === 0 && !date.value);
  }

  /** @param {SubmitEvent} event */
  async function send(event) {
    event.preventDefault();
    const command = {
      command: 'add_task',
      title: title.value,
      repeat: repeat.value === 'true',
      ...Object.fromEntries(limits().map((field) => [field.name, Number(field.value)])),
      ...(date.value && { date: date.value }),
    };
    sending = true;
    update();
    let taken = true;
    for (const id of pump.value === EACH_PUMP ? pumps.map((each) => each.id) : [pump.value]) {
      taken &&= await app.command({ ...command, pump: id });
    }
    sending = false;
    update();
    if (taken) open(false);
    added();
  }

  update();
  return { element, opener, update };
}
