// Fingers, mouse, wheel and keys on a plan, as pans, zooms and taps. Points are CSS pixels from its top left.

const TAP_SLACK = 10; // a gloved finger never lands quite still
const ARROWS = { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80] };
export const ZOOM_STEP = 1.6;

/** `zoom` and `tap` are given no point when the keyboard asks: they act on the middle. */
export function followGestures(surface, { pan, zoom, fit, tap }) {
  const fingers = new Map();
  let tapAt = null;

  function pointOf(event) {
    const box = surface.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  function grip() {
    const [a, b = a] = fingers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) };
  }

  surface.addEventListener("pointerdown", (event) => {
    if (event.button || event.ctrlKey) return;
    surface.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, pointOf(event));
    tapAt = fingers.size === 1 ? pointOf(event) : null;
  });

  surface.addEventListener("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) return;
    const point = pointOf(event);
    if (tapAt && Math.hypot(point.x - tapAt.x, point.y - tapAt.y) <= TAP_SLACK) return;
    tapAt = null;
    const before = grip();
    fingers.set(event.pointerId, point);
    const after = grip();
    if (before.spread && after.spread) zoom(after.spread / before.spread, before);
    pan(after.x - before.x, after.y - before.y);
  });

  // Not on "click", which a browser withholds after a long press or just after a swipe.
  surface.addEventListener("pointerup", (event) => fingers.delete(event.pointerId) && tapAt && tap(tapAt));
  surface.addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  // Or its click would land on whatever the tap has just put under the finger.
  surface.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());

  function wheel(event) {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const turn = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
    zoom(Math.exp(-Math.max(-200, Math.min(200, turn)) / 400), pointOf(event));
  }
  surface.addEventListener("wheel", wheel, { passive: false });

  surface.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) pan(...ARROWS[event.key].map((step) => (event.shiftKey ? step / 10 : step)));
    else if (event.key === "+" || event.key === "=") zoom(ZOOM_STEP);
    else if (event.key === "-") zoom(1 / ZOOM_STEP);
    else if (event.key === "0") fit();
    else if (event.key === "Enter" || event.key === " ") tap();
    else return;
    event.preventDefault();
  });
}
