// Signatures drawn on the form that issues a report. Each travels in its hidden field.

import SignaturePad from "../vendor/signature_pad/signature_pad.min.js";

for (const box of document.querySelectorAll(".signature-pad")) {
  const canvas = box.querySelector("canvas");
  const field = box.querySelector("input");
  const pad = new SignaturePad(canvas, { backgroundColor: "white" });
  box.hidden = false;

  // The pad draws in screen pixels, so the canvas follows its size on screen and keeps what was drawn.
  new ResizeObserver(() => {
    if (!canvas.offsetWidth) return;
    canvas.width = canvas.offsetWidth * 2;
    canvas.height = canvas.offsetHeight * 2;
    canvas.getContext("2d").scale(2, 2);
    pad.clear();
    if (field.value) pad.fromDataURL(field.value, { width: canvas.offsetWidth, height: canvas.offsetHeight });
  }).observe(canvas);

  pad.addEventListener("endStroke", () => (field.value = canvas.toDataURL("image/png")));
  box.querySelector("button").addEventListener("click", () => {
    pad.clear();
    field.value = "";
  });
}
