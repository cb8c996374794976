// For an engineer: a backup, and the station file's versions with their differences.
import { el } from '../parts/dom.js';
import { backup } from './station-file/backup.js';
import { versions } from './station-file/versions.js';

/**
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  if (!app.may('engineer')) {
    root.append(el('p', { class: 'card' }, 'Log in as an engineer to download a backup, and to see the station file and its past versions.'));
    return () => {};
  }
  const parts = [backup(), versions(app)];
  root.append(...parts.map((part) => part.element));
  return () => parts.forEach((part) => part.stop());
}
