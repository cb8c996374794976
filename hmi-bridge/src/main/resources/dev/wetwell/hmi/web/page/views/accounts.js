// One's own password, and for an engineer everybody's accounts.
import { el } from '../parts/dom.js';
import { ownPassword } from './accounts/own-password.js';
import { users } from './accounts/users.js';

/**
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  if (!app.session.name) {
    root.append(el('p', { class: 'card' }, 'Log in to change your password. An engineer also adds and removes users here.'));
    return () => {};
  }
  if (!app.may('engineer')) {
    root.append(ownPassword(app), el('p', { class: 'card note' }, 'An engineer adds and removes users, changes roles, and sets a password that has been forgotten.'));
    return () => {};
  }
  const all = users(app);
  root.append(all.element, ownPassword(app));
  return all.stop;
}
