// A chart's cursor and zoom, alike for a finger, a mouse and the keys. uPlot's know only the mouse.

/** A finger that moves less than this, in px, has tapped. */
const LEAST_DRAG = 24;

/**
 * @param {HTMLElement} frame its listeners go when it does
 * @param {() => import('./chart.js').Plot | null} current
 * @param {import('./chart.js').ChartOptions} options
 */
export function followPointer(frame, current, { onPick, onZoom, holdsCursor }) {
  const cursor = document.createElement('div');
  cursor.className = 'chart-cursor';
  /** @type {number | null} */
  let picked = null;
  /** @type {number | null} */
  let pressedAt = null;

  /**
   * @param {number} left
   * @param {number} width
   */
  function place(left, width) {
    current()?.over.append(cursor);
    cursor.style.left = `${left}px`;
    cursor.style.width = `${width}px`;
  }

  function redraw() {
    const plot = current();
    const left = plot && picked !== null ? plot.valToPos(picked, 'x') : -1;
    if (plot && left >= 0 && left <= plot.over.clientWidth + 1) place(left, 0);
    else cursor.remove();
  }

  /** @param {number | null} time */
  function pick(time) {
    picked = time;
    redraw();
  }

  /** @param {number | null} left */
  function choose(left) {
    pick(left === null ? null : (current()?.posToVal(left, 'x') ?? null));
    onPick?.(picked);
  }

  /** @param {PointerEvent} event */
  function leftOf(event) {
    const box = current()?.over.getBoundingClientRect();
    return box ? Math.max(0, Math.min(box.width, event.clientX - box.left)) : 0;
  }

  if (!onPick && !onZoom) return { pick, redraw };

  frame.classList.add('chart-touchable');
  frame.tabIndex = 0;
  frame.addEventListener('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    pressedAt = leftOf(event);
    frame.setPointerCapture(event.pointerId);
    if (holdsCursor && event.pointerType === 'mouse') choose(pressedAt);
  });
  frame.addEventListener('pointermove', (event) => {
    if (!event.isPrimary) return;
    const left = leftOf(event);
    if (onZoom && pressedAt !== null) place(Math.min(left, pressedAt), Math.abs(left - pressedAt));
    else if (!holdsCursor || pressedAt !== null) choose(left);
  });
  frame.addEventListener('pointerup', (event) => {
    const plot = current();
    if (!plot || !event.isPrimary || pressedAt === null) return;
    const left = Math.min(pressedAt, leftOf(event));
    const right = Math.max(pressedAt, leftOf(event));
    pressedAt = null;
    if (onZoom && right - left >= LEAST_DRAG) {
      choose(null);
      onZoom(plot.posToVal(left, 'x'), plot.posToVal(right, 'x'));
    } else {
      choose(leftOf(event));
    }
  });
  frame.addEventListener('pointercancel', () => {
    pressedAt = null;
    redraw();
  });
  frame.addEventListener('pointerleave', (event) => {
    if (event.pointerType === 'mouse' && !holdsCursor) choose(null);
  });
  frame.addEventListener('keydown', (event) => {
    const plot = current();
    const step = { ArrowLeft: -4, ArrowRight: 4 }[event.key];
    if (event.key === 'Escape') choose(null);
    if (!plot || !step) return;
    event.preventDefault();
    const width = plot.over.clientWidth;
    const left = picked === null ? width : plot.valToPos(picked, 'x');
    choose(Math.max(0, Math.min(width, left + step)));
  });
  return { pick, redraw };
}
