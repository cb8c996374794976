// What the accounts' forms share: fields, a new password typed twice, and sending.
import { Failure, reasonOf } from '../../parts/api.js';
import { el, setText } from '../../parts/dom.js';

/** @typedef {import('../../parts/dom.js').Child} Child */

/** As for `wetwell user`, a shorter one is allowed with a warning. */
const SOUND_LENGTH = 10;

/**
 * @param {string} label
 * @param {HTMLElement} input
 */
export const field = (label, input) => el('label', {}, label, input);

/** @param {string} label */
export function newPassword(label) {
  const weak = el('p', { class: 'note weak', role: 'status' });
  const first = el('input', { name: 'new_password', type: 'password', autocomplete: 'new-password', required: true, oninput: judge });
  const again = el('input', { name: 'again', type: 'password', autocomplete: 'new-password', required: true });

  function judge() {
    const short = first.value !== '' && first.value.length < SOUND_LENGTH;
    setText(weak, short ? `Under ${SOUND_LENGTH} characters is easy to guess. A few words are better.` : '');
  }

  return {
    fields: [field(label, first), field('Once more', again), weak],
    /** Throws if the two differ. */
    value() {
      if (first.value !== again.value) throw new Error('The two passwords differ.');
      return first.value;
    },
    clear() {
      first.value = again.value = '';
      judge();
    },
  };
}

/**
 * A form that stays, with the reason, if the station refuses it.
 * @param {Child[]} fields
 * @param {string} action the button's words
 * @param {() => Promise<void>} send
 */
export function form(fields, action, send) {
  const problem = el('p', { class: 'problem', role: 'alert' });
  const button = el('button', { class: 'primary' }, action);

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    button.disabled = true;
    problem.textContent = '';
    try {
      await send();
    } catch (error) {
      const unanswered = error instanceof Failure && error.status === 0;
      problem.textContent = reasonOf(error) + (unanswered ? ' The change may have been made.' : '');
    } finally {
      button.disabled = false;
    }
  }

  // By POST, so that no password could ever reach the address.
  return el('form', { class: 'account-form', method: 'post', onsubmit: submit }, fields, problem, button);
}
