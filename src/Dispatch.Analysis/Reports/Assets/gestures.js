// Dragging, pinching, scrolling and clicking on a map.

const CLICK_SLACK_PIXELS = 5;
const SCROLL_PAUSE_MS = 400;

function listenForGestures(canvas, view, { onClick, onHover }) {
  const pointers = new Map();
  const pixelOf = event => [event.offsetX, event.offsetY];
  const between = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  let travelled = 0;
  let pageScrolledAt = -Infinity;

  canvas.addEventListener('pointerdown', event => {
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, pixelOf(event));
    canvas.setPointerCapture(event.pointerId);
  });

  canvas.addEventListener('pointermove', event => {
    const [before, now] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!before) return onHover(now);
    const other = [...pointers.values()].find(pixel => pixel !== before);
    pointers.set(event.pointerId, now);
    travelled += between(before, now);
    if (other) view.zoom(Math.max(1, between(now, other)) / Math.max(1, between(before, other)), other);
    else if (travelled > CLICK_SLACK_PIXELS) view.pan(now[0] - before[0], now[1] - before[1]);
  });

  canvas.addEventListener('pointerup', event => {
    if (pointers.delete(event.pointerId) && travelled <= CLICK_SLACK_PIXELS) onClick(pixelOf(event));
  });

  canvas.addEventListener('pointercancel', event => pointers.delete(event.pointerId));

  // A reader who is scrolling down the page passes over the map without zooming it.
  addEventListener('scroll', event => (pageScrolledAt = event.timeStamp));
  canvas.addEventListener('wheel', event => {
    if (event.timeStamp - pageScrolledAt < SCROLL_PAUSE_MS) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    view.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), pixelOf(event));
  }, { passive: false });
}
