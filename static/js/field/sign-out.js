// On the sign-in page. A sign-in that merely expired clears nothing, unless someone else signs in.

import { forgetUser } from "./forget.js";

const username = document.querySelector("input[name=username]");

username.form.addEventListener("submit", async (event) => {
  const owner = localStorage.getItem("fieldqa-owner");
  if (!owner || owner.toLowerCase() === username.value.trim().toLowerCase()) return;
  event.preventDefault();
  await forgetUser().finally(() => username.form.submit());
});

if (new URLSearchParams(location.search).has("signed_out")) await forgetUser();
