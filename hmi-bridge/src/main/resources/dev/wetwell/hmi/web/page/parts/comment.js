// A line for the journal, which a command may carry.
import { el } from './dom.js';

/** The longest text that a command takes. */
export const MAX_TEXT = 200;

export function commentField() {
  const input = el('input', { type: 'text', name: 'comment', maxlength: MAX_TEXT, autocomplete: 'off' });
  return {
    element: el('label', {}, 'Comment, if you have one', input),
    /** To spread into the command. */
    argument: () => (input.value.trim() ? { comment: input.value.trim() } : {}),
  };
}
