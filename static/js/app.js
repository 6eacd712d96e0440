// What every page shares: the menu, and small helps that markup asks for with data attributes.

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;

  if ("menu" in button.dataset) {
    const open = document.getElementById("menu").classList.toggle("open");
    button.setAttribute("aria-expanded", open);
  } else if ("sign" in button.dataset) {
    // Many number pads have no minus key.
    const input = document.getElementById(button.dataset.sign);
    const text = input.value.trim();
    input.value = /^[-−]/.test(text) ? text.slice(1) : `-${text}`;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  } else if ("copy" in button.dataset) {
    const input = document.getElementById(button.dataset.copy);
    input.select();
    navigator.clipboard?.writeText(input.value);
  } else if ("back" in button.dataset) {
    history.back();
  } else if ("print" in button.dataset) {
    print();
  }
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// After a refused form, start at the first field to put right.
const faulty = document.querySelector('[aria-invalid="true"]');
faulty?.closest("details")?.setAttribute("open", "");
faulty?.focus();

// A new project is most likely in the zone of the browser that creates it.
const zone = document.querySelector("select[data-zone]");
if (zone && !zone.value) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
