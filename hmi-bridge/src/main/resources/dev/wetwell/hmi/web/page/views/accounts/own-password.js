// Anybody who is logged in changes their own password.
import { post } from '../../parts/api.js';
import { tell } from '../../parts/dialog.js';
import { el } from '../../parts/dom.js';
import { field, form, newPassword } from './form.js';

/** @param {import('../../types.js').App} app */
export function ownPassword(app) {
  const present = el('input', { name: 'password', type: 'password', autocomplete: 'current-password', required: true });
  const next = newPassword('New password');
  // A password manager looks for the name beside the password.
  const name = el('input', { autocomplete: 'username', value: app.session.name, hidden: true });

  async function change() {
    await post('/api/v1/password', { password: present.value, new_password: next.value() });
    present.value = '';
    next.clear();
    tell('Your password is changed.');
    await app.reconnect();
  }

  return el('section', { class: 'card', id: 'own-password' },
    el('h2', {}, 'Your password'),
    el('p', { class: 'note' }, `For the account ${app.session.name}. A change logs you out everywhere but here.`),
    form([name, field('Present password', present), ...next.fields], 'Change my password', change));
}
