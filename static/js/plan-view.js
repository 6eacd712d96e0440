// A drawing with its pins, for the office pages and the field app. It styles itself, since they share no more than app.css.

import { followGestures, ZOOM_STEP } from "./plan-gestures.js";
import { bestFirst, drawPins, PIN_SIZE, pinPicture } from "./plan-pins.js";

const REACH = 24; // half of a 48 px target
const MOST_CHOICES = 6;
const CLOSEST = 4; // screen pixels to one of the drawing's
const OVER = { position: "absolute", left: 0, top: 0 };
const ROW = { display: "flex", flexWrap: "wrap", gap: ".5rem" };

function make(tag, style, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  Object.assign(element.style, style);
  element.append(...children);
  return element;
}

/**
 * Fill `element` with the plan. A pin is {code, tag, x, y, state, label}: x and y are shares of the drawing's
 * width and height, and `label` is its state in words. `t` translates.
 *
 * A tap calls `onPick(pin)`; or `onPlace({x, y})`, from `setPlacing(true)` until `setPlacing(false)`.
 */
export function showPlan(element, { imageUrl, pins, onPick, onPlace, t }) {
  const image = make("img", { ...OVER, maxWidth: "none", transformOrigin: "0 0", visibility: "hidden" }, { alt: "", src: imageUrl });
  const canvas = make("canvas", { ...OVER, width: "100%", height: "100%", touchAction: "none", outlineOffset: "-3px", cursor: "grab" }, { tabIndex: 0 });
  canvas.setAttribute("role", "application");
  canvas.setAttribute("aria-label", t("Plan. Arrow keys move it, + and - zoom, and Enter taps its middle."));
  const sight = make("div", { ...OVER, left: "50%", top: "50%", width: "24px", height: "24px", margin: "-12px", border: "3px solid var(--accent)", borderRadius: "50%", pointerEvents: "none" }, { hidden: true });
  const choices = make("div", { ...OVER, ...ROW, left: "8px", top: "8px", right: "8px", pointerEvents: "none" });
  const tools = make("div", ROW, {},
    tool("+", t("Zoom in"), () => zoom(ZOOM_STEP)),
    tool("−", t("Zoom out"), () => zoom(1 / ZOOM_STEP)),
    tool("↔", t("Show the whole plan"), fit));
  const frame = make("div", { position: "relative", overflow: "hidden", border: "1px solid var(--edge)", borderRadius: "var(--radius)", background: "var(--line)", userSelect: "none", webkitUserSelect: "none", webkitTapHighlightColor: "transparent" }, {}, image, canvas, sight, choices);
  const legend = make("ul", { ...ROW, flex: "1 1 18rem", gap: ".25rem 1rem", margin: 0, padding: 0, listStyle: "none" });
  element.replaceChildren(frame, make("div", { ...ROW, gap: ".5rem 1.5rem", alignItems: "center", marginTop: ".5rem" }, {}, tools, legend));
  // What is left of the window, but never so much that a finger finds no page to scroll by.
  frame.style.height = `clamp(50vh, 100vh - ${Math.round(frame.getBoundingClientRect().top + scrollY)}px - 4rem, 85vh)`;

  let [scale, left, top] = [0, 0, 0]; // of the drawing in the frame; no scale until it has loaded
  let [width, height] = [0, 0];
  let shown, marked, placing, drawing;

  const wholeScale = () => Math.min((width - PIN_SIZE) / image.naturalWidth, (height - PIN_SIZE) / image.naturalHeight);
  const closestScale = () => Math.max(CLOSEST, wholeScale() * CLOSEST);
  const middle = () => ({ x: width / 2, y: height / 2 });
  const extent = () => [image.naturalWidth * scale, image.naturalHeight * scale];

  function tool(sign, name, onclick) {
    const button = make("button", { padding: 0, fontSize: "1.5rem" }, { type: "button", title: name, onclick }, sign);
    button.setAttribute("aria-label", name);
    return button;
  }

  function spots() {
    const [across, down] = extent();
    const found = [];
    for (const pin of shown) {
      const [x, y] = [left + pin.x * across, top + pin.y * down];
      if (x > -REACH && y > -REACH && x < width + REACH && y < height + REACH) found.push({ pin, x, y });
    }
    return found;
  }

  function redraw() {
    if (!scale) return;
    choices.replaceChildren();
    drawing ||= requestAnimationFrame(() => {
      drawing = null;
      Object.assign(image.style, { transform: `translate(${left}px, ${top}px) scale(${scale})`, visibility: "visible" });
      drawPins(canvas, spots(), marked);
    });
  }

  /** Any point of the drawing can be brought to the middle, and no further. */
  function pan(right, down) {
    const [across, tall] = extent();
    left = Math.min(width / 2, Math.max(width / 2 - across, left + right));
    top = Math.min(height / 2, Math.max(height / 2 - tall, top + down));
    redraw();
  }

  function zoom(factor, { x, y } = middle()) {
    if (!scale) return;
    const grown = Math.min(closestScale(), Math.max(wholeScale(), scale * factor)) / scale;
    scale *= grown;
    pan((left - x) * (grown - 1), (top - y) * (grown - 1));
  }

  function centre({ x, y }) {
    const [across, down] = extent();
    pan(width / 2 - left - x * across, height / 2 - top - y * down);
  }

  function fit() {
    if (!image.naturalWidth || !width) return;
    scale = wholeScale();
    centre({ x: 0.5, y: 0.5 });
  }

  function tap(point = middle()) {
    if (!scale) return;
    choices.replaceChildren();
    if (!placing) return pickAt(point);
    const [across, down] = extent();
    const [x, y] = [(point.x - left) / across, (point.y - top) / down];
    if (x >= 0 && x <= 1 && y >= 0 && y <= 1) onPlace({ x, y });
  }

  /** Never guess between neighbours: ask which, or in a crowd go closer. */
  function pickAt(point) {
    const near = spots().filter(({ x, y }) => Math.max(Math.abs(x - point.x), Math.abs(y - point.y)) <= REACH);
    if (near.length === 1) return onPick(near[0].pin);
    if (near.length > MOST_CHOICES && scale < closestScale() * 0.99) return zoom(ZOOM_STEP ** 2, point);
    for (const { pin } of near.reverse()) {
      const onclick = () => (choices.replaceChildren(), onPick(pin));
      const state = make("span", {}, { className: "visually-hidden" }, ` ${pin.label}`);
      choices.append(make("button", { pointerEvents: "auto", padding: "0 .75rem" }, { type: "button", onclick }, pinPicture(pin.state, 24), pin.tag, state));
    }
    choices.firstChild?.focus({ preventScroll: true });
  }

  /** Show these pins, and ring the one with the code `ringed`. */
  function setPins(all, ringed) {
    [shown, marked] = [bestFirst(all), ringed];
    const groups = new Map();
    for (const { state, label } of shown) groups.set(label, { state, count: (groups.get(label)?.count ?? 0) + 1 });
    legend.replaceChildren(...[...groups].reverse().map(([label, { state, count }]) =>
      make("li", { display: "flex", alignItems: "center", gap: ".35rem" }, {}, pinPicture(state, 24), `${label} `, make("strong", {}, {}, count))));
    redraw();
  }

  function setPlacing(on) {
    placing = on;
    canvas.style.cursor = on ? "crosshair" : "grab";
  }

  async function goTo(pin) {
    await ready;
    zoom((wholeScale() * 3) / scale);
    centre(pin);
  }

  function measure() {
    if (Math.min(canvas.clientWidth, canvas.clientHeight) <= PIN_SIZE) return; // no room to fit anything in
    const [before, whole] = [middle(), !scale || scale <= wholeScale() * 1.01];
    if (canvas.clientWidth === width && canvas.clientHeight === height && scale) return;
    [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (whole) fit();
    else pan(width / 2 - before.x, height / 2 - before.y);
  }

  const ready = new Promise((resolve) => (image.onload = resolve)).then(measure);
  image.onerror = () => element.replaceChildren(make("p", {}, { className: "notice error" }, t("The drawing could not be loaded. Reload the page.")));
  new ResizeObserver(measure).observe(frame);
  for (const name of ["focus", "blur", "keyup"]) canvas.addEventListener(name, () => (sight.hidden = !canvas.matches(":focus-visible")));
  followGestures(canvas, { pan, zoom, fit, tap });
  setPins(pins);
  return { setPins, setPlacing, goTo };
}
