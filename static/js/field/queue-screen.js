// The unsent entries: how many and how old, repairing those that were rejected, and the queue as a file.

import { instant, MINUTE, showMinutes, showTime } from "./clock.js";
import { get, read, write } from "./database.js";
import { button, fileButton, fill, h, link } from "./dom.js";
import { focusFault, makeField } from "./field.js";
import { announce, listen, page, t } from "./page.js";
import { exportQueue, importQueue } from "./queue-file.js";
import { dropItems, newId, ownItems } from "./queue.js";
import { readValue } from "./values.js";

const MOST_LISTED = 200;

function kindOf({ entry }) {
  const kinds = {
    installation: t("Label bound"),
    correction: t("Correction"),
    test: t("Proof test"),
    photo: t("Photo"),
    pin: t("Pin on a plan"),
    signature: t("Signature"),
  };
  return kinds[entry.kind] ?? t("Observation");
}

const titleOf = (item, zone) =>
  [item.tag, kindOf(item), showTime(item.entry.device_time, zone)].filter(Boolean).join(" · ");

/** Put `item` back in line with `data`. What waits for it follows, under its new id and tag. */
async function sendAgain(item, data) {
  const { id, kind, data: before } = item.entry;
  const newIdNeeded = item.error.status === "conflict"; // The server holds other content under this id.
  const entry = { ...item.entry, id: newIdNeeded ? newId() : id, data };
  const image = item.imageBytes && (await get("images", id));
  const followers = (await ownItems()).filter(
    (other) => other.needs === id || (kind === "installation" && other.code === item.code),
  );
  await write(["queue", "images"], (queue, images) => {
    for (const other of followers) {
      const named = other.entry.data.values?.tag ? other.entry.data.values : other.entry.data;
      if (data.tag !== before.tag) other.tag = data.tag;
      if (data.tag !== before.tag && named.tag) named.tag = data.tag;
      if (named.test === id) named.test = entry.id;
      queue.put({ ...other, needs: other.needs === id ? entry.id : other.needs });
    }
    images.delete(id);
    if (image) images.put(image, entry.id);
    queue.put({ ...item, entry, tag: data.tag ?? item.tag, error: undefined });
  });
  announce("queued");
}

/** The rejected entries get another try too: a role or a detail that they lacked may be there by now. */
async function sendAll() {
  const rejected = (await ownItems()).filter((item) => item.error?.status === "rejected");
  await write(["queue"], (queue) => rejected.forEach((item) => queue.put({ ...item, error: undefined })));
  announce("queued");
}

async function discard(item) {
  if (!confirm(t("Discard this entry, and any that depend on it? They will be lost for good."))) return;
  const { id, kind } = item.entry;
  const gone = (await ownItems()).filter(
    (other) => other.entry.id === id || other.needs === id || (kind === "installation" && other.code === item.code),
  );
  await write(["queue", "images"], (queue, images) => dropItems(gone, queue, images));
  announce("queued");
}

async function repairView(item) {
  const { entry, error } = item;
  const project = (await get("projects", item.project)) ?? { units: {}, zone: "UTC" };
  const data = structuredClone(entry.data);
  const values = data.values ?? data;
  const known =
    entry.kind === "installation" ? page.columns.binding : page.columns[entry.kind === "test" ? "test" : "log"];
  const faults = Object.fromEntries(
    (error.faults ?? []).map(({ field, message }) => [field?.split(".").at(-1), message]),
  );
  const columns = Object.values(known).filter(({ name }) => name in values || name in faults);
  const form = {
    project,
    about: (name) => ({ text: values[name], fault: faults[name] }),
    set(name, text) {
      values[name] = text;
      if (data.basis) data.basis[name] = "measured";
      delete faults[name];
      fields.forEach((field) => field.refresh());
    },
  };
  const fields = columns.map((column) => makeField(column, form));
  const fold = h(
    "details",
    {},
    h("summary", {}, t("Repair")),
    h(
      "div.fields",
      {},
      fields.map((field) => field.element),
    ),
  );

  async function send() {
    for (const column of columns) {
      delete faults[column.name];
      const { text = values[column.name] } = readValue(column, values[column.name] ?? "", project);
      if (text || entry.kind === "correction") values[column.name] = text;
      else (delete values[column.name], delete data.basis?.[column.name]);
    }
    fields.forEach((field) => field.refresh());
    if (!focusFault(fold)) await sendAgain(item, data);
  }

  fields.forEach((field) => field.refresh());
  fold.hidden = !fields.length;
  fold.ontoggle = () =>
    fold.open && [...document.querySelectorAll("details")].forEach((other) => (other.open = other === fold));
  const actions = h(
    "div.actions",
    {},
    button(t("Send again"), send, ".primary"),
    button(t("Discard"), () => discard(item), ".danger"),
  );
  const named = columns.filter(({ name }) => name in faults).map(({ name, label }) => `${label}: ${faults[name]}`);
  const why = named.length === error.faults?.length ? named.join(" ") : "";
  return h(
    "section.card",
    {},
    h("h2", {}, titleOf(item, project.zone)),
    h("p.notice.fail", {}, why || error.message),
    fold,
    actions,
  );
}

async function download() {
  const href = URL.createObjectURL(await exportQueue());
  h("a", { href, download: `fieldqa-unsent-${instant().replaceAll(":", "")}.json` }).click();
}

export async function show(screen, ids, signal) {
  const [summary, repairs, list, message] = [h("div"), h("div"), h("ul.rows"), h("div", { role: "status" })];
  let repairing = "";

  async function refresh() {
    const items = await ownItems();
    const others = (await read("queue", (queue) => queue.count())) - items.length;
    const oldest = Math.min(...items.map(({ entry }) => Date.parse(entry.device_time)));
    const age = showMinutes(Math.max(0, Date.now() - oldest) / MINUTE);
    fill(
      summary,
      items.length
        ? h("p", {}, t("Unsent entries: {count}. The oldest has waited {age}.", { count: items.length, age }))
        : h("p.notice.success", {}, t("All sent")),
      others > 0 &&
        h(
          "p.notice.warning",
          {},
          t("Entries of other users on this device: {count}. They are sent when their author signs in.", {
            count: others,
          }),
        ),
    );
    send.hidden = save.hidden = !items.length;
    const projects = await read("projects", (held) => held.getAll());
    const title = (item) => titleOf(item, projects.find(({ id }) => id === item.project)?.zone);
    const row = (item) => h("li", {}, item.code ? link(title(item), `/i/${item.code}`) : title(item));
    fill(
      list,
      items
        .filter((item) => !item.error)
        .slice(0, MOST_LISTED)
        .map(row),
    );
    const rejected = items.filter((item) => item.error);
    if (JSON.stringify(rejected) === repairing) return;
    repairing = JSON.stringify(rejected);
    fill(repairs, await Promise.all(rejected.map(repairView)));
  }

  async function upload(file) {
    const added = await importQueue(file);
    const refusal = () =>
      h(
        "p.notice.fail",
        {},
        t("That is not a file of unsent entries from this release of fieldqa. Nothing was added."),
      );
    fill(message, added ? h("p.notice.success", {}, t("Entries added: {count}", { count: added.length })) : refusal());
  }

  const send = button(t("Send now"), sendAll, ".primary");
  const save = button(t("Export to a file"), download);
  const load = fileButton(t("Import from a file"), { accept: ".json" }, upload);
  const actions = h("div.actions.even", {}, send, save, load);
  fill(screen, h("h1", {}, t("Unsent entries")), summary, repairs, actions, message, list);
  for (const name of ["queued", "synced"]) listen(name, refresh, signal);
  await refresh();
}
