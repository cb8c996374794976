// The lines that differ between two texts, by Myers' algorithm.

/** @typedef {{kind: 'same' | 'removed' | 'added', text: string, number: number | null}} Line by its number in the new text */

/** Memory grows with the square of this. Beyond it, all between the first and last difference counts as replaced. */
const MAX_EDITS = 2000;

/**
 * @param {string[]} old
 * @param {string[]} now
 * @returns {Line[]}
 */
export function lineDiff(old, now) {
  let oldAt = 0;
  let nowAt = 0;
  return (shortest(old, now) ?? replaced(old, now)).map((kind) => {
    if (kind !== 'added') oldAt++;
    if (kind !== 'removed') nowAt++;
    return kind === 'removed' ? { kind, text: old[oldAt - 1] ?? '', number: null } : { kind, text: now[nowAt - 1] ?? '', number: nowAt };
  });
}

/**
 * @param {string[]} old
 * @param {string[]} now
 * @returns {Line['kind'][] | null}
 */
function shortest(old, now) {
  /** @type {Int32Array[]} after so many edits, how far into the old text each number of removals gets */
  const reach = [];
  /** @type {(edits: number, removals: number) => number} */
  const at = (edits, removals) => reach[edits]?.[removals] ?? -1;
  /** @type {(edits: number, removals: number) => boolean} */
  const endsByAdding = (edits, removals) => at(edits - 1, removals) > at(edits - 1, removals - 1);
  /** @type {(edits: number, removals: number) => number} */
  const afterEdit = (edits, removals) => (endsByAdding(edits, removals) ? at(edits - 1, removals) : at(edits - 1, removals - 1) + 1);

  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    const row = new Int32Array(edits + 1);
    reach.push(row);
    for (let removals = 0; removals <= edits; removals++) {
      const ahead = edits - 2 * removals;
      let x = afterEdit(edits, removals);
      while (x < old.length && old[x] === now[x + ahead]) x++;
      row[removals] = x;
      if (x === old.length && x + ahead === now.length) return back(edits, removals);
    }
  }
  return null;

  /**
   * @param {number} total
   * @param {number} removals
   */
  function back(total, removals) {
    /** @type {Line['kind'][]} */
    const kinds = [];
    for (let edits = total; edits >= 0; edits--) {
      for (let x = at(edits, removals); x > afterEdit(edits, removals); x--) kinds.push('same');
      if (edits === 0) break;
      const added = endsByAdding(edits, removals);
      kinds.push(added ? 'added' : 'removed');
      if (!added) removals--;
    }
    return kinds.reverse();
  }
}

/**
 * @param {string[]} old
 * @param {string[]} now
 * @returns {Line['kind'][]}
 */
function replaced(old, now) {
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  /** @type {(kind: Line['kind'], count: number) => Line['kind'][]} */
  const run = (kind, count) => Array(count).fill(kind);
  return [...run('same', head), ...run('removed', old.length - head - tail), ...run('added', now.length - head - tail), ...run('same', tail)];
}
