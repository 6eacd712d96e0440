// A blank label: say which installation it marks, and go straight on to recording it.

import { keepView } from "./copies.js";
import { get, put, read } from "./database.js";
import { button, fill, h } from "./dom.js";
import { focusFault, makeField } from "./field.js";
import { announce, listen, page, t } from "./page.js";
import { enqueue, newItem, ownItems } from "./queue.js";
import { loadRecord } from "./record.js";
import { request } from "./server.js";
import { readValue } from "./values.js";

/** "L2-009" is followed by "L2-010". */
const nextTag = (tag) =>
  tag.replace(/\d+(?=\D*$)/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, "0"));

async function tagIsTaken(project, tag) {
  const held = await read("labels", (labels) => labels.index("tag").count([project, tag]));
  return held > 0 || (await ownItems()).some((item) => item.project === project && item.tag === tag);
}

export async function show(screen, { project, label }, signal) {
  const heading = h(
    "div.page-head",
    {},
    h(
      "div",
      {},
      h("h1", {}, t("Blank label")),
      h("p", {}, `${label.code.slice(0, 4)}-${label.code.slice(4)} · ${project.name}`),
    ),
  );
  if (!project.can.includes("prepare"))
    return fill(screen, heading, h("p.empty", {}, t("This label marks no installation yet.")));
  const heldDetails = () => read("details", (details) => details.index("project").getAll(project.id));
  if (!project.storedAt) await request(`/p/${project.id}/field/project`).then(keepView, () => {});
  const draftKey = [page.user.id, label.code, "binding"];
  const [details, draft, last] = await Promise.all([
    heldDetails(),
    get("drafts", draftKey),
    get("kept", ["bound", project.id]),
  ]);
  if (!details.length)
    return fill(
      screen,
      heading,
      h("p.empty", {}, t("This device holds none of the project's details. Connect, and take the project offline.")),
    );

  const values = draft ?? {
    tag: last ? nextTag(last.tag) : "",
    detail: last?.detail ?? (details.length === 1 ? details[0].name : ""),
    location: last?.location,
  };
  const faults = {};
  const form = {
    project,
    about: (name) => ({
      text: values[name],
      fault: faults[name],
      status: values[name] && values[name] === last?.[name] ? page.terms.carried : "",
    }),
    set(name, text) {
      values[name] = text;
      delete faults[name];
      put("drafts", values, draftKey);
      refresh();
    },
  };
  const { tag, detail, location } = page.columns.binding;
  const columns = [tag, { ...detail, kind: "choice", choices: details.map(({ name }) => name) }, location];
  const fields = columns.map((column) => makeField(column, form));
  const refresh = () => fields.forEach((field) => field.refresh());

  async function bind() {
    const given = columns.map((column) => [column.name, readValue(column, values[column.name] ?? "", project).text]);
    const data = Object.fromEntries(given.filter(([, text]) => text));
    for (const name of ["tag", "detail"]) if (!values[name]?.trim()) faults[name] = t("This value is required.");
    if (data.tag && (await tagIsTaken(project.id, data.tag))) faults.tag = t("Another label has this tag already.");
    refresh();
    if (focusFault(screen)) return;
    await enqueue([newItem({ ...label, tag: data.tag }, "installation", { ...data, code: label.code })], draftKey);
    await put("kept", data, ["bound", project.id]);
    announce("moved");
  }

  const card = h(
    "section.card",
    {},
    h(
      "div.fields",
      {},
      fields.map((field) => field.element),
    ),
  );
  fill(screen, heading, card, h("div.bar", {}, h("div.actions", {}, button(t("Bind this label"), bind, ".primary"))));
  refresh();
  // Somebody else may have bound it since this device last heard.
  listen("synced", async () => (await loadRecord(label.code))?.detail && !signal.aborted && announce("moved"), signal);
}
