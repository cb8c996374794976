// Why did it spill? The incident records, and one of them as an account and a timeline.
import { placeOf } from '../parts/place.js';
import { recordList } from './incidents/list.js';
import { recordView } from './incidents/record.js';

/**
 * The address has `record`, a name, or `at`, a time whose record is to be found, or both.
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  let leave = () => {};
  const place = placeOf('incidents', show);

  function show() {
    if (!location.hash.startsWith('#/incidents')) return;
    leave();
    root.replaceChildren();
    scrollTo(0, 0);
    const asked = place.read();
    const name = asked.get('record');
    const at = Date.parse(asked.get('at') ?? '');
    leave = name ? recordView(root, app, name, at) : recordList(root, app, at, (record) => {
      place.settle({ record, at: asked.get('at') ?? '' });
      show();
    });
  }

  show();
  return () => {
    leave();
    place.stop();
  };
}
