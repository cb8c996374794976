// The questions of the acceptance test, and the sending of their answers.
import { Failure, reasonOf } from '../../parts/api.js';
import { ask, complain, tell } from '../../parts/dialog.js';
import { el } from '../../parts/dom.js';

/** @typedef {import('./types.js').Check} Check */
/** @typedef {import('./types.js').Step} Step */
/** @typedef {import('./types.js').Test} Test */
/** @typedef {import('../../parts/dom.js').Child} Child */
/** @typedef {ReturnType<typeof forms>} Forms */

export const VERDICTS = { passed: 'Passed', partly_tested: 'Partly tested', incomplete: 'Incomplete', failed: 'Failed' };

/** @param {Test} test */
export function tally({ counts }) {
  return `${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped, ${counts.open} not done`;
}

/**
 * @param {string} label
 * @param {string} name
 */
function field(label, name) {
  const input = el('input', { name, maxlength: 500, autocomplete: 'off' });
  return { element: el('label', {}, label, input), value: () => input.value.trim() };
}

/**
 * @param {import('../../types.js').App} app
 * @param {() => void} changed
 */
export function forms(app, changed) {
  /**
   * @param {string} path
   * @param {Record<string, unknown>} body
   * @returns {Promise<string>} what is wrong with what was typed, if that is why it failed
   */
  async function send(path, body) {
    try {
      const { result, outcome } = await app.post(`/api/v1/acceptance/${path}`, body);
      if (outcome === 'done') tell(`Recorded: ${result}`);
      else void complain('Recorded, but not saved', result);
    } catch (error) {
      if (error instanceof Failure && error.status === 400) return error.message;
      void complain(error instanceof Failure && error.status === 0 ? 'Not confirmed' : 'Not recorded', reasonOf(error));
    }
    changed();
    return '';
  }

  /**
   * Asks again, with what was typed, for as long as the station finds a mistake in it.
   * @param {string} title
   * @param {string} accept
   * @param {Child[]} content
   * @param {string} path
   * @param {() => Record<string, unknown>} body
   */
  async function submit(title, accept, content, path, body) {
    const parts = content.map((each) => (typeof each === 'string' ? el('p', {}, each) : each));
    let mistake = '';
    while (await ask([el('h2', {}, title), ...parts, el('p', { class: 'problem', role: 'alert' }, mistake)], { accept })) {
      mistake = await send(path, body());
      if (!mistake) return;
    }
  }

  return {
    begin() {
      const people = field('Who else takes part (optional)', 'people');
      return submit('Begin an acceptance test', 'Begin', [
        'Only what happens from now on counts. The test moves nothing, and the station stays in service.', people.element,
      ], 'begin', () => ({ people: people.value() }));
    },

    /** @param {Test} test */
    end(test) {
      const remarks = field('Remarks (optional)', 'remarks');
      return submit(`End test ${test.number}`, 'End it', [
        el('p', { class: test.verdict !== 'passed' && 'problem' }, `As it stands, its record will say "${VERDICTS[test.verdict]}": ${tally(test)}.`),
        'It cannot be changed afterwards. See that every pump is back in Auto, and every bridge is out.', remarks.element,
      ], 'end', () => ({ test: test.number, remarks: remarks.value() }));
    },

    /**
     * @param {number} test
     * @param {Step} step
     * @param {Check} check
     */
    confirm(test, step, check) {
      const note = field('Note (optional)', 'note');
      return submit(step.title, 'I confirm it', [`${check.text}.`, note.element],
        'step', () => ({ test, step: step.id, action: 'confirm', check: check.id, note: note.value() }));
    },

    /**
     * @param {number} test
     * @param {Step} step
     * @param {Check} check
     * @param {string} reading
     */
    tape(test, step, check, reading) {
      const unit = app.station.level_unit;
      const level = field(`The water's elevation by the tape (${unit})`, 'level');
      const pressedAt = performance.now();
      return submit(step.title, 'Compare', [
        `Give the level as it was when you pressed the button. ${step.subject} last showed ${reading}.`, level.element,
      ], 'step', () => ({
        test,
        step: step.id,
        action: 'confirm',
        check: check.id,
        level: /^[-+−]?[\d.,]+$/.test(level.value()) ? `${level.value()} ${unit}` : level.value(),
        age: `${Math.round(performance.now() - pressedAt)} ms`,
      }));
    },

    /**
     * @param {number} test
     * @param {Step} step
     * @param {'fail' | 'skip' | 'again'} action
     */
    rule(test, step, action) {
      const [accept, label, effect] = {
        fail: ['Fail it', 'What is wrong', 'The test cannot pass until this step is done again and passes.'],
        skip: ['Skip it', 'Why it is skipped', 'The record lists it with your reason, and says "Partly tested" at best.'],
        again: ['Begin again', 'What was changed (optional)', 'Its ticks are cleared. The record keeps what became of this try.'],
      }[action];
      const note = field(label, 'note');
      return submit(step.title, accept, [effect, note.element], 'step', () => ({ test, step: step.id, action, note: note.value() }));
    },

    /**
     * @param {number} test
     * @param {Step} step
     */
    sendTest(test, step) {
      return submit(`Send a test message to ${step.subject}`, 'Send', ['It is a real message, marked as a test.'],
        'step', () => ({ test, step: step.id, action: 'send_test' }));
    },
  };
}
