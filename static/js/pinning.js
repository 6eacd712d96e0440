// The office's page for one plan: find and open an installation, and pin, move and unpin.

import { showPlan } from "./plan-view.js";

const byId = (id) => document.getElementById(id);
const page = JSON.parse(byId("plan-data").textContent);
const t = (text, params = {}) => page.strings[text].replace(/\{(\w+)\}/g, (_, name) => params[name]);
const tag = byId("tag");

const pins = new Map();
const undoable = []; // each installation as it was before a change
let mode; // "viewing", "moving" one pin, or "pinning" one after another
let picked = null;
let turn = Promise.resolve();
let failures = 0;

page.pins.forEach(keep);
const view = showPlan(byId("plan"), { imageUrl: page.imageUrl, pins: [], onPick: pick, onPlace: inTurn(place), t });

function keep(pin) {
  if (pin.plan === page.plan) pins.set(pin.code, { ...pin, label: page.states[pin.state] });
  else pins.delete(pin.code);
}

function make(name, className, textContent) {
  return Object.assign(document.createElement(name), { className, textContent });
}

function say(...parts) {
  byId("news").replaceChildren(...parts);
}

function complain(text) {
  byId("picked").hidden = true;
  say(make("span", "fault", text));
}

function setMode(wanted, ringed) {
  mode = wanted;
  view.setPlacing(mode !== "viewing");
  view.setPins(pins.values(), ringed);
  byId("pinning")?.classList.toggle("primary", mode !== "viewing");
  byId("find").hidden = mode !== "viewing";
  byId("skip").hidden = mode !== "pinning";
  byId("undo").hidden = mode === "viewing" && !undoable.length;
  byId("undo").disabled = !undoable.length;
  byId("picked").hidden = true;
}

function pick(pin) {
  picked = pin;
  tag.value = pin?.tag ?? "";
  setMode("viewing", pin?.code);
  if (!pin) return say(pins.size ? t("Tap a pin to see its installation.") : t("Nothing is pinned on this plan yet."));
  say(make("strong", "", pin.tag), " ", make("span", `badge ${pin.state}`, pin.label), make("small", "", pin.location));
  byId("open").href = `${page.installationsUrl}/${pin.code}`;
  byId("picked").hidden = false;
}

/** Ask for the place of this installation. */
function offer(next, wanted, ringed) {
  setMode(wanted, ringed);
  tag.value = next?.tag ?? "";
  if (next) say(t("Tap the plan where {tag} is.", next), make("small", "", next.location));
  else say(t("Every installation is pinned. To move one, type its tag."));
}

/** Quick taps wait for each other. Those behind one that fails are dropped, or they would go to the wrong tags. */
function inTurn(work) {
  return (argument) => {
    const failuresBefore = failures;
    turn = turn
      .then(() => failures === failuresBefore && work(argument))
      .catch((error) => (failures++, complain(error.message)));
  };
}

async function ask(address, options) {
  const answer = await fetch(address, options).then((response) => response.json()).catch(() => null);
  if (answer && !answer.error) return answer;
  throw new Error(answer?.error ?? t("This may not be saved. Check the connection and reload the page."));
}

async function save({ tag, plan, x, y }) {
  const body = new URLSearchParams({ tag, plan: plan ?? "", x, y });
  const answer = await ask(page.pinUrl, { method: "POST", body, headers: { "X-CSRFToken": byId("plan-data").dataset.csrf } });
  keep(answer.after);
  return answer;
}

async function place({ x, y }) {
  if (mode === "viewing" || !tag.value.trim()) return;
  const { before, after, next } = await save({ tag: tag.value, plan: page.plan, x: x.toFixed(5), y: y.toFixed(5) });
  undoable.push(before);
  if (mode === "moving") pick(pins.get(after.code));
  else offer(next, "pinning", after.code);
}

async function offerNext(after) {
  offer((await ask(`${page.nextUrl}?${new URLSearchParams({ after })}`)).next, "pinning");
}

function find(wanted) {
  const all = [...pins.values()];
  const pin = all.find(({ tag }) => tag === wanted) ?? all.find(({ tag }) => tag.toLowerCase() === wanted.toLowerCase());
  if (!pin) return complain(t("{tag} is not pinned on this plan.", { tag: wanted }));
  pick(pin);
  view.goTo(pin);
}

const buttons = {
  pinning: () => (mode === "viewing" ? offerNext("") : pick(null)),
  skip: () => offerNext(tag.value.trim()),
  move: () => offer(picked, "moving", picked.code),
  async unpin() {
    if (!picked) return;
    undoable.push((await save({ tag: picked.tag })).before);
    pick(null);
  },
  async undo() {
    if (!undoable.length) return;
    const { after } = await save(undoable.at(-1));
    undoable.pop();
    if (mode === "pinning") offer(after, mode, after.code);
    else pick(pins.get(after.code));
  },
};
for (const [id, work] of Object.entries(buttons)) byId(id)?.addEventListener("click", inTurn(work));

tag.addEventListener("input", () => mode !== "viewing" && say(t("Tap the plan where {tag} is.", { tag: tag.value })));
byId("tag-form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (mode === "viewing" && tag.value.trim()) find(tag.value.trim());
  else byId("plan").querySelector("[tabindex]").focus();
});

pick(null);
const linked = new URLSearchParams(location.search).get("tag");
if (linked) find(linked);
