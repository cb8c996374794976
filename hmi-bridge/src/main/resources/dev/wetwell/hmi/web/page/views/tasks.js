// The tasks: what is due, what comes next, and who last did each.
import { confirmed, mayOperate, roleNote } from '../frame/commands.js';
import { el, setText } from '../parts/dom.js';
import { number } from '../parts/format.js';
import { pumpLabel } from '../parts/pump-name.js';
import { refreshing } from '../parts/refresh.js';
import { taskForm } from './tasks/form.js';

/** @typedef {import('../types.js').App} App */
/**
 * @typedef {object} Task
 * @property {number} task
 * @property {string} title
 * @property {string | null} pump
 * @property {boolean} repeat
 * @property {number} run_hours
 * @property {number} starts
 * @property {number} days
 * @property {boolean} due
 * @property {number} share
 * @property {string} status
 * @property {string} caution
 * @property {string | null} done_by
 * @property {string | null} done_on
 */

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  if (!app.session.name) {
    root.append(el('p', { class: 'card' }, 'Log in to see the tasks.'));
    return () => {};
  }
  /** @type {Map<number, ReturnType<typeof row>>} kept, so that a note that is being typed lasts */
  const rows = new Map();
  let listed = '';
  const changed = () => void refresh.now();
  const form = taskForm(app, changed);
  const summary = el('p', { role: 'status' });
  const problem = el('p', { class: 'problem', role: 'status' });
  const list = el('ul', { class: 'card live tasks-list', 'aria-label': 'Tasks', hidden: true });
  root.append(el('div', { class: 'toolbar tasks-head' }, summary, form.opener), roleNote(app) || '', form.element, problem, list);

  const refresh = refreshing(app, {
    /** @returns {Promise<{today: string, tasks: Task[]}>} */
    load: () => app.get('/api/v1/tasks'),
    show({ today, tasks }) {
      setText(problem, '');
      const due = tasks.filter((task) => task.due).length;
      setText(summary, tasks.length === 0
        ? 'No task yet. Add your own, or start from the usual ones.'
        : `${due ? counted(due, 'task') : 'No task'} ${due > 1 ? 'are' : 'is'} due.\nStation date: ${today}`);
      for (const id of rows.keys()) if (!tasks.some((task) => task.task === id)) rows.delete(id);
      const wanted = tasks.map((task) => {
        const its = rows.get(task.task) ?? row(app, task, changed);
        rows.set(task.task, its);
        its.show(task);
        return its.element;
      });
      // Rows hold still under a finger or a note, and move only as tasks come, go or fall due.
      const members = JSON.stringify([...tasks].sort((one, other) => one.task - other.task).map((task) => [task.task, task.due]));
      const typing = wanted.length === list.children.length && wanted.every((each) => each.parentNode === list) && list.querySelector('form:not([hidden])');
      if (members !== listed && !typing) {
        list.replaceChildren(...wanted);
        listed = members;
      }
      list.hidden = tasks.length === 0;
    },
    fail: (reason) => setText(problem, `The tasks are not up to date. ${reason}`),
    everyMs: () => 3000,
  });
  const unfollow = app.onPoints(() => [form, ...rows.values()].forEach((part) => part.update()));
  return () => {
    refresh.stop();
    unfollow();
  };
}

/**
 * @param {App} app
 * @param {Task} first
 * @param {() => void} changed
 */
function row(app, first, changed) {
  const { task, title, pump } = first;
  let sending = false;
  let due = first.due;
  const owner = el('span', { class: 'note' });
  const status = el('p', { class: 'tasks-status' });
  const bar = el('div', { class: 'tasks-bar', 'aria-hidden': true });
  const caution = el('p', { class: 'problem' });
  const past = el('p', { class: 'note' });
  const note = el('textarea', { name: 'note', rows: 2 });
  const done = el('button', { type: 'button', 'aria-label': `Done: ${title}`, onclick: () => open(true) }, 'Done…');
  const remove = el('button', { type: 'button', 'aria-label': `Remove: ${title}`, onclick: removeIt }, 'Remove');
  const record = el('button', { type: 'submit', class: 'primary' }, 'Record as done');
  const buttons = el('div', { class: 'toolbar' }, done, remove);
  const form = el('form', { hidden: true, onsubmit: complete },
    el('label', null, 'What was found and done (optional)', note),
    el('div', { class: 'toolbar' }, record, el('button', { type: 'button', onclick: () => open(false) }, 'Cancel')));
  const element = el('li', { 'data-task': task }, el('div', null, el('h2', null, title, ' ', owner), status, bar, past, caution), buttons, form);

  /** @param {boolean} shown */
  function open(shown) {
    form.hidden = !shown;
    buttons.hidden = shown;
    (shown ? note : done).focus();
  }

  /** @param {SubmitEvent} event */
  async function complete(event) {
    event.preventDefault();
    sending = true;
    update();
    const taken = await app.command({ command: 'complete_task', task, note: note.value });
    sending = false;
    update();
    if (taken) {
      note.value = '';
      open(false);
    }
    changed();
  }

  async function removeIt() {
    const consequence = due ? 'It is due, so the logbook will say that it was removed without being done.' : 'It will no longer fall due. Its entries stay in the logbook.';
    if (await confirmed('Remove the task', [`${title}: ${owner.textContent}.`, consequence])) {
      await app.command({ command: 'remove_task', task });
      changed();
    }
  }

  function update() {
    setText(owner, pump === null ? 'Station' : pumpLabel(app, pump));
    for (const button of [done, remove, record]) button.disabled = sending || !mayOperate(app);
  }

  return {
    element,
    update,
    /** @param {Task} now */
    show(now) {
      due = now.due;
      element.classList.toggle('due', due);
      setText(status, now.status.charAt(0).toUpperCase() + now.status.slice(1));
      bar.style.setProperty('--filled', `${100 * Math.min(1, now.share)}%`);
      setText(caution, now.caution);
      setText(past, `${interval(now)}. ${now.done_by === null ? 'Not done yet' : `Last done${now.done_on ? ` on ${now.done_on}` : ''} by ${now.done_by}`}.`);
      update();
    },
  };
}

/** @param {Task} task */
function interval({ repeat, run_hours, starts, days }) {
  const limits = Object.entries({ 'run hour': run_hours, start: starts, day: days }).filter(([, count]) => count > 0);
  return repeat ? `Every ${limits.map(([thing, count]) => counted(count, thing)).join(' or ')}` : 'Once';
}

/**
 * @param {number} count
 * @param {string} thing
 */
function counted(count, thing) {
  return `${number(count)} ${thing}${count === 1 ? '' : 's'}`;
}
