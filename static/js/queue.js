// The engineer's queue: tick a whole page at once, and say how many the decision is for.

const form = document.getElementById("decisions");
const all = form.querySelector("[data-tick-all]");
const count = form.querySelector("[data-ticked]");
const boxes = [...form.querySelectorAll("[name=seen]")];

function showCount() {
  const ticked = boxes.filter((box) => box.checked).length;
  count.textContent = ticked;
  all.checked = ticked === boxes.length;
  all.indeterminate = ticked > 0 && !all.checked;
}

form.addEventListener("change", ({ target }) => {
  if (target === all) for (const box of boxes) box.checked = all.checked;
  showCount();
});
showCount();
