// Compares a PDF with the issued report's digest, without sending it anywhere. Browsers offer this only over HTTPS.

const compare = document.getElementById("compare");
compare.hidden = !crypto.subtle;

compare.querySelector("input").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  let same;
  if (file) {
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
    same = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === compare.dataset.digest;
  }
  compare.querySelector("[data-same]").hidden = same !== true;
  compare.querySelector("[data-different]").hidden = same !== false;
});
