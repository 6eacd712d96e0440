// The field app's first screen: scan, see what is curing, and take projects offline.

import { showTime } from "./clock.js";
import { get, read } from "./database.js";
import { button, fill, h, link } from "./dom.js";
import { loadNotice } from "./loading.js";
import { keepApp, updatePack } from "./pack.js";
import { announce, page, t } from "./page.js";
import { loadRecord, resultOf } from "./record.js";
import { codeForm } from "./scan-screen.js";
import { request } from "./server.js";
import { runningTimers } from "./timers.js";

const heldProjects = () => read("projects", (projects) => projects.getAll());

function projectView(project) {
  const status = h("p", { role: "status" });
  const browse = link(t("Installations and plans"), `/field#project/${project.id}`, ".button");
  const take = button("", takeOffline);

  function showStored({ storedAt: time, zone }) {
    fill(
      status,
      time ? t("Stored on this device: {time}", { time: showTime(time, zone) }) : t("Not stored on this device."),
    );
    take.textContent = time ? t("Update the offline copy") : t("Take this project offline");
    take.classList.toggle("primary", !time);
    browse.hidden = !time;
  }

  async function takeOffline() {
    navigator.storage?.persist?.();
    fill(status, t("Storing… {count} labels", { count: 0 }));
    try {
      await updatePack(project.id, (count) => fill(status, t("Storing… {count} labels", { count })));
    } catch (error) {
      if (!error.reason) throw error;
      if (error.reason !== "refused") announce("link", error.reason);
      return fill(
        status,
        h("span.fault", {}, t("The download stopped. Connect, sign in and try again: it goes on from where it was.")),
      );
    }
    const opensOffline = await keepApp();
    showStored(await get("projects", project.id));
    if (!opensOffline)
      status.append(h("span.fault", {}, " ", t("The app itself is not stored: keep this page open while offline.")));
  }

  showStored(project);
  return h("section.card", {}, h("h2", {}, project.name), status, h("div.actions.even", {}, browse, take));
}

async function storageAdvice() {
  if (!isSecureContext) {
    const text = t(
      "This address is plain HTTP, so the browser allows no scanning camera, no installing and no reopening without a network. Recording works, and so does a photo of the label. Ask your administrator for the HTTPS address.",
    );
    return h("p.notice.warning", {}, text);
  }
  if (matchMedia("(display-mode: standalone)").matches || (await navigator.storage?.persisted?.())) return null;
  const text = t(
    "Add this app to the home screen before you record: a browser may delete the data of a site that it has not opened for a week. On an iPad, tap Share, then Add to Home Screen.",
  );
  return h("p.notice", {}, text);
}

function installButton() {
  const offer = globalThis.installOffer;
  return offer && button(t("Install the app"), () => offer.prompt());
}

async function curingView() {
  const timers = await runningTimers("cure");
  const codes = [...new Set(timers.map(({ code }) => code))];
  const list = h("ul.rows");
  // The time comes from the record, not the timer: a later entry may have lengthened the cure.
  const row = (record) =>
    h("li", {}, link(record.label.tag, `/i/${record.label.code}`, ".button"), loadNotice(record, resultOf(record)));
  const ontoggle = async () =>
    fill(list, (await Promise.all(codes.map(loadRecord))).filter((record) => record?.detail).map(row));
  return (
    codes.length > 0 &&
    h("details.card", { ontoggle }, h("summary", {}, t("Cure timers: {count}", { count: codes.length })), list)
  );
}

export async function show(screen) {
  const projects = h("div");
  const held = await heldProjects();
  fill(
    screen,
    h("h1", {}, t("On site")),
    h("section.card", {}, h("p", {}, link(t("Scan a label"), "/field#scan", ".button.primary.wide")), codeForm()),
    await curingView(),
    projects,
    await storageAdvice(),
    h(
      "div.actions",
      {},
      installButton(),
      link(t("Unsent entries"), "/field#queue", ".button"),
      h("a.button", { href: `${page.root}/` }, t("Projects")),
    ),
    h("p.hint", {}, t("Recording as {name}", { name: page.user.name })),
  );
  fill(projects, held.map(projectView));
  request("/field/projects").then(
    ({ projects: all }) => {
      announce("link", "online");
      projects.append(...all.filter(({ id }) => !held.some((project) => project.id === id)).map(projectView));
      if (!projects.children.length)
        fill(projects, h("p.empty", {}, t("You are in no project yet. Ask your administrator to add you.")));
    },
    (error) => announce("link", error.reason),
  );
}
