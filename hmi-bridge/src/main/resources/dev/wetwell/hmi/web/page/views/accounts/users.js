// The engineer's list of accounts, and the dialogs that change it.
import { post, reasonOf } from '../../parts/api.js';
import { ask, complain, dismiss, tell } from '../../parts/dialog.js';
import { el, setText } from '../../parts/dom.js';
import { words } from '../../parts/format.js';
import { refreshing } from '../../parts/refresh.js';
import { field, form, newPassword } from './form.js';

/** @typedef {{name: string, role: string}} Account */

const EVERY_MS = 5000;
/** A forgotten form would hide the station. */
const UNTOUCHED_MS = 120_000;
const ROLES = {
  viewer: 'Viewer: only looks',
  operator: 'Operator: also gives commands',
  engineer: 'Engineer: also settings and accounts',
};
const ENDS = 'is logged out at once, on the page and over OPC UA.';

/** @param {import('../../types.js').App} app */
export function users(app) {
  const list = el('ul', { class: 'accounts' });
  const problem = el('p', { class: 'problem', role: 'alert' });
  let shown = '';
  const refresh = refreshing(app, {
    load: () => app.get('/api/v1/accounts'),
    show,
    fail: (reason) => setText(problem, reason),
    everyMs: () => EVERY_MS,
  });

  /** @param {{accounts: Account[]}} answer */
  function show({ accounts }) {
    setText(problem, '');
    if (JSON.stringify(accounts) === shown) return;
    shown = JSON.stringify(accounts);
    const engineers = accounts.filter(({ role }) => role === 'engineer').length;
    list.replaceChildren(...accounts.map((account) => row(account, account.role === 'engineer' && engineers === 1)));
  }

  /**
   * @param {Account} account
   * @param {boolean} lastEngineer
   */
  function row(account, lastEngineer) {
    const own = account.name === app.session.name;
    /** @type {(text: string, act: (account: Account) => unknown) => HTMLElement} */
    const button = (text, act) => el('button', { type: 'button', 'aria-label': `${text}: ${account.name}`, onclick: () => act(account) }, text);
    return el('li', { 'data-account': account.name },
      el('div', {}, el('b', {}, account.name), own && ' (you)', el('span', { class: 'note' }, words(account.role))),
      lastEngineer
        ? el('span', { class: 'note' }, 'The only engineer cannot be removed or demoted.')
        : el('div', { class: 'toolbar' }, !own && button('Set password', setPassword), button('Change role', setRole), button('Remove', remove)));
  }

  /**
   * @param {string} route
   * @param {{name: string} & Record<string, string>} body
   */
  async function send(route, body) {
    const { result } = await post(`/api/v1/accounts/${route}`, body);
    dismiss();
    tell(`Done: ${result}`);
    await (body.name === app.session.name ? app.reconnect() : refresh.now());
  }

  /**
   * @param {string} title
   * @param {string | false} note
   * @param {HTMLFormElement} content
   */
  function open(title, note, content) {
    let timer = setTimeout(dismiss, UNTOUCHED_MS);
    content.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(dismiss, UNTOUCHED_MS);
    });
    void ask([el('h2', {}, title), note && el('p', { class: 'note' }, note), content], {}).then(() => clearTimeout(timer));
    // Side by side, both buttons fit a panel's screen.
    const cancel = document.querySelector('dialog[open] > .toolbar');
    cancel?.append(content.lastChild ?? '');
    content.append(cancel ?? '');
    /** @type {HTMLElement | null} */ (content.querySelector('input, select'))?.focus();
  }

  /** @param {string} chosen */
  function roleChoice(chosen) {
    return el('select', { name: 'role' }, Object.entries(ROLES).map(([role, text]) => el('option', { value: role, selected: role === chosen }, text)));
  }

  function add() {
    const name = el('input', { name: 'name', autocomplete: 'off', autocapitalize: 'none', spellcheck: 'false', required: true });
    const role = roleChoice('viewer');
    const password = newPassword('Password');
    open('Add a user', false, form([field('Name', name), field('Role', role), ...password.fields], 'Add',
      () => send('add', { name: name.value, role: role.value, password: password.value() })));
  }

  /** @param {Account} account */
  function setPassword({ name }) {
    const password = newPassword('New password');
    open(`Set the password of ${name}`, `${name} ${ENDS}`, form(password.fields, 'Set password',
      () => send('password', { name, password: password.value() })));
  }

  /** @param {Account} account */
  function setRole({ name, role }) {
    const choice = roleChoice(role);
    open(`Change the role of ${name}`, `With another role, ${name} ${ENDS}`, form([field('Role', choice)], 'Change role',
      () => send('role', { name, role: choice.value })));
  }

  /** @param {Account} account */
  async function remove({ name }) {
    const own = name === app.session.name ? ' This is your own account.' : '';
    const question = [el('h2', {}, `Remove ${name}?`), el('p', {}, `${name} ${ENDS} The journal keeps what they did.${own}`)];
    if (await ask(question, { accept: 'Remove' })) await send('remove', { name }).catch((error) => complain('Not confirmed', reasonOf(error)));
  }

  return {
    element: el('section', { class: 'card', id: 'users' },
      el('header', {}, el('h2', {}, 'Users'), el('button', { type: 'button', class: 'primary', onclick: add }, 'Add a user')),
      problem, list),
    stop: refresh.stop,
  };
}
