// The detail form's live sketch and strength. The server decides what applies and what is offered.

const form = document.getElementById("detail-form");
const preview = document.getElementById("preview");
const offered = new Map();
let request, timer;

async function refresh() {
  request?.abort();
  request = new AbortController();
  let answer;
  try {
    const body = new URLSearchParams(new FormData(form));
    const response = await fetch(form.dataset.preview, { method: "POST", body, signal: request.signal });
    answer = await response.json();
  } catch (error) {
    // An old strength must not stay up beside new values.
    if (error.name !== "AbortError") preview.textContent = preview.dataset.unavailable;
    return;
  }
  preview.innerHTML = answer.html;
  preview.removeAttribute("aria-busy");
  for (const field of form.querySelectorAll("[data-field]")) {
    field.hidden = answer.hidden.includes(field.dataset.field) && !field.matches(":focus-within");
  }
  const changed = Object.entries(answer.options).filter(([name, options]) => offer(form.elements[name], options));
  if (changed.length) refresh();
}

/** Replace a list's choices when the choices before it have changed them. True if its value changed too. */
function offer(select, options) {
  const before = offered.get(select.name);
  offered.set(select.name, JSON.stringify(options));
  if (before === undefined || before === offered.get(select.name)) return false;

  const old = select.value;
  const values = options.map(([value]) => value).filter(Boolean);
  select.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
  // Nothing is on offer while a product waits for its approval. And a blank range means the coolest, so never fall back to it.
  const keep = old && (!values.length || select.name === "temperature_range");
  if (keep && !values.includes(old)) select.add(new Option(old, old));
  if (keep || values.includes(old)) select.value = old;
  else if (select.required && values.length === 1) select.value = values[0];
  return select.value !== old;
}

form.addEventListener("input", (event) => {
  if (event.target.name === "proof_rule") form.elements.confirmed.checked = false;
  request?.abort();
  preview.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(refresh, event.target.tagName === "SELECT" ? 0 : 250);
});

for (const [name, options] of Object.entries(JSON.parse(form.dataset.options))) offer(form.elements[name], options);
