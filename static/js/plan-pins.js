// How pins look. Each state has its own shape and mark as well as its colour.

export const PIN_SIZE = 32;
const SMALLEST_PIN = 14;
const MOST_TAGS = 150;

// In the order of drawing, so that a pass never covers a failure.
const LOOKS = {
  pass: { fill: "#0c7a3b", ink: "#fff", shape: "M16 4a12 12 0 1 0 0 24 12 12 0 1 0 0-24z", mark: "m10 16.5 4 4 8-9" },
  planned: { fill: "#fff", ink: "#46566a", shape: "M16 7a9 9 0 1 0 0 18 9 9 0 1 0 0-18z", mark: "M16 16h.1" },
  incomplete: { fill: "#5b3fb0", ink: "#fff", shape: "m16 2 14 14-14 14L2 16z", mark: "M11 16h10" },
  review: { fill: "#ffc933", ink: "#14202e", shape: "m16 2 14 25H2z", mark: "M16 11v7m0 5v.1" },
  fail: { fill: "#c01525", ink: "#fff", shape: "M4 4h24v24H4z", mark: "m11 11 10 10m0-10L11 21" },
};
const STATES = Object.keys(LOOKS);

export const bestFirst = (pins) => [...pins].sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));

/** A state's pin, on a canvas of its own. */
export function pinPicture(state, size = PIN_SIZE) {
  const { fill, ink, shape, mark } = LOOKS[state];
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = Math.round(size * devicePixelRatio);
  Object.assign(canvas.style, { width: `${size}px`, height: `${size}px`, flex: "none" });
  const pen = canvas.getContext("2d");
  pen.scale(canvas.width / PIN_SIZE, canvas.width / PIN_SIZE);
  pen.lineCap = pen.lineJoin = "round";
  const stroke = (path, strokeStyle, lineWidth) => Object.assign(pen, { strokeStyle, lineWidth }).stroke(new Path2D(path));
  stroke(shape, "#fff", 4);
  Object.assign(pen, { fillStyle: fill }).fill(new Path2D(shape));
  stroke(shape, "#14202e", 1.5);
  stroke(mark, ink, 3);
  return canvas;
}

const pictures = new Map();

function sharedPicture(state, size) {
  const key = `${state} ${size} ${devicePixelRatio}`;
  if (!pictures.has(key)) pictures.set(key, pinPicture(state, size));
  return pictures.get(key);
}

/** Draw `spots`, each {pin, x, y} in CSS pixels, best first. The pin with the code `marked` gets a ring. */
export function drawPins(canvas, spots, marked) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const ratio = devicePixelRatio;
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  const pen = canvas.getContext("2d");

  // Pins shrink in a crowd, and of those in one place only the worst is drawn.
  const size = Math.max(SMALLEST_PIN, Math.min(PIN_SIZE, 2 * Math.round(Math.sqrt((width * height) / spots.length) / 6)));
  const cell = size / 2;
  const onTop = new Map();
  for (const spot of spots) {
    const place = Math.round(spot.x / cell) * 4096 + Math.round(spot.y / cell);
    onTop.delete(place);
    onTop.set(place, spot);
  }
  const looks = Object.fromEntries(STATES.map((state) => [state, sharedPicture(state, size)]));
  for (const { pin, x, y } of onTop.values()) {
    pen.drawImage(looks[pin.state], Math.round((x - cell) * ratio), Math.round((y - cell) * ratio));
  }

  pen.scale(ratio, ratio);
  const ringed = spots.find(({ pin }) => pin.code === marked);
  if (ringed) {
    pen.arc(ringed.x, ringed.y, size / 2 + 6, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 7 }).stroke();
    Object.assign(pen, { strokeStyle: "#0a4f9c", lineWidth: 4 }).stroke();
  }
  if (spots.length <= MOST_TAGS) drawTags(pen, spots, size);
}

/** Each tag goes under its pin, unless it would cover another pin or tag. */
function drawTags(pen, spots, size) {
  Object.assign(pen, { font: "600 13px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  const taken = spots.map(({ x, y }) => ({ x, y, width: size, height: size - 2 }));
  const overlap = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
  for (const { pin, x, y } of [...spots].reverse()) {
    const box = { x, y: y + size / 2 + 9, width: pen.measureText(pin.tag).width + 6, height: 18 };
    if (taken.some((other) => overlap(box, other))) continue;
    taken.push(box);
    Object.assign(pen, { fillStyle: "#fffe" }).fillRect(x - box.width / 2, box.y - 9, box.width, box.height);
    Object.assign(pen, { fillStyle: "#14202e" }).fillText(pin.tag, x, box.y);
  }
}
