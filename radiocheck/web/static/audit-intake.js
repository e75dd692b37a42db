// Starts a check from dropped files or a chosen folder, and keeps the list of checks up to date.
import { ask, showProblem } from "./problem.js";

const EVERY_MS = 1000;
const TABLE = /\.(xlsx?|xlsm|ods|csv)$/i;
const byId = (id) => document.getElementById(id);
const [form, drop, list, browser, sending] = ["intake", "drop", "batches", "browser", "sending"].map(byId);
const chosen = { files: new Map(), folder: "", roster: null };
const megabytes = (bytes) => Math.ceil(bytes / 1e6);
const sizeOf = (files) => [...files.values()].reduce((sum, file) => sum + file.size, 0);
let timer;
let shown;

function describe(id, text) {
  byId(id).hidden = !text;
  byId(id).firstElementChild.textContent = text;
}

function showChoice() {
  const { files, folder, roster } = chosen;
  const summary = t("Files chosen: {n}, {size} MB", { n: files.size, size: megabytes(sizeOf(files)) });
  describe("source", folder || (files.size === 1 ? [...files.keys()][0] : files.size ? summary : ""));
  describe("roster", roster?.name ?? "");
  showProblem(null);
}

function addFiles(named) {
  // One table among the recordings is their roster.
  const tables = named.filter(([name]) => TABLE.test(name));
  if (tables.length === 1 && (!chosen.roster || named.length === 1)) chosen.roster = tables[0][1];
  for (const [name, file] of named.filter(([name]) => !TABLE.test(name))) {
    const other = chosen.files.get(name);
    const isAnother = other && (other.size !== file.size || other.lastModified !== file.lastModified);
    chosen.files.set(isAnother ? `(${chosen.files.size})/${name}` : name, file);
    chosen.folder = "";
  }
  showChoice();
}

async function filesIn(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((...ends) => entry.file(...ends))]];
  const reader = entry.createReader();
  const found = [];
  // A folder is read a hundred entries at a time.
  for (let some; (some = await new Promise((...ends) => reader.readEntries(...ends))).length; ) {
    for (const inner of some) found.push(await filesIn(inner));
  }
  return found.flat();
}

async function takeDropped({ items, files }) {
  const entries = [...items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  try {
    addFiles(entries.length ? (await Promise.all(entries.map(filesIn))).flat() : [...files].map((file) => [file.name, file]));
  } catch {
    showProblem(t("The browser could not read what was dropped. Use the buttons instead."));
  }
}

function refusal() {
  const { largest, mostFiles, mostBytes } = form.dataset;
  const large = [...chosen.files].find(([, file]) => file.size > largest);
  if (!chosen.folder && !chosen.files.size) return t("Choose recordings or a folder first.");
  if (large) return t("«{name}» is larger than {size} MB. Choose its folder instead.", { name: large[0], size: megabytes(largest) });
  if (chosen.files.size > mostFiles || sizeOf(chosen.files) > mostBytes) {
    return t("One upload takes at most {files} files and {size} GB. Choose the folder instead.", { files: mostFiles, size: mostBytes / 1e9 });
  }
  return null;
}

const put = (address, name, file) => ask(`${address}?${new URLSearchParams({ name })}`, { method: "PUT", body: file });

async function upload(address) {
  const [bar, words] = sending.children;
  Object.assign(bar, { max: sizeOf(chosen.files) || 1, value: 0 });
  let count = 0;
  for (const [name, file] of chosen.files) {
    sending.hidden = false;
    words.textContent = t("Copying file {n} of {total}. Keep this page open.", { n: ++count, total: chosen.files.size });
    if (!(await put(`${address}/files`, name, file))) return false;
    bar.value += file.size;
  }
  return true;
}

async function begin() {
  const body = JSON.stringify({ ...Object.fromEntries(new FormData(form)), folder: chosen.folder });
  const batch = await (await ask("/audit/batches", { method: "POST", body }))?.json();
  if (!batch) return;
  // The roster goes first, so that a fault in it shows before a long upload.
  if (chosen.roster && !(await put(`${batch.address}/roster`, chosen.roster.name, chosen.roster))) {
    return batch.is_new && ask(batch.address, { method: "DELETE", quiet: true });
  }
  if (!(await upload(batch.address)) || !(await ask(`${batch.address}/start`, { method: "POST" }))) return;
  Object.assign(chosen, { files: new Map(), folder: "", roster: null });
  showChoice();
  await refresh();
  list.scrollIntoView({ block: "nearest" });
}

async function refresh() {
  const piece = await (await ask("/audit/batches", { quiet: true }))?.text().catch(() => undefined);
  // A button that is replaced while it is held down would lose its click.
  const isFresh = piece !== undefined && !list.matches(":active");
  if (isFresh && piece !== shown) list.innerHTML = shown = piece; // The server has escaped it.
  clearTimeout(timer);
  if (!isFresh || !list.querySelector("[data-done]")) timer = setTimeout(refresh, EVERY_MS);
}

async function browse(path) {
  const piece = await (await ask(`/audit/folders?${new URLSearchParams({ path })}`))?.text();
  if (piece) byId("folders").innerHTML = piece;
  if (piece && !browser.open) browser.showModal();
}

function pick(input, use) {
  input.value = "";
  input.onchange = () => input.files.length && use([...input.files]);
  input.click();
}

const actions = {
  start: (address) => ask(`${address}/start`, { method: "POST" }),
  stop: (address) => ask(`${address}/stop`, { method: "POST" }),
  remove: (address, button) => confirm(button.dataset.question) && ask(address, { method: "DELETE" }),
  roster: (address) =>
    pick(byId("new-roster"), async ([file]) => {
      if (await put(`${address}/roster`, file.name, file)) await actions.start(address);
      refresh();
    }),
};

const onClick = (element, action) => element?.addEventListener("click", action);
const choose = (changes) => Object.assign(chosen, changes) && showChoice();
onClick(byId("pick-files"), () => pick(byId("files"), (files) => addFiles(files.map((file) => [file.name, file]))));
onClick(byId("pick-roster"), () => pick(byId("roster-file"), ([roster]) => choose({ roster })));
onClick(byId("pick-folder"), () => browse(chosen.folder));
onClick(byId("source").lastElementChild, () => choose({ files: new Map(), folder: "" }));
onClick(byId("roster").lastElementChild, () => choose({ roster: null }));
onClick(browser, ({ target }) => {
  const { path, choose: folder, close } = target.closest("button")?.dataset ?? {};
  if (path !== undefined) browse(path);
  if (folder) choose({ folder, files: new Map() });
  if (folder || close !== undefined) browser.close();
});
onClick(list, async ({ target }) => {
  if (!target.dataset.do) return;
  await actions[target.dataset.do](target.closest("[data-batch]").dataset.batch, target);
  refresh();
});

// The whole page takes a drop: beside the box, the browser would open the file and leave.
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    event.preventDefault();
    drop.classList.toggle("over", name === "dragover");
    if (name === "drop" && !form.inert) takeDropped(event.dataTransfer);
  });
}
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (refusal()) return showProblem(refusal());
  form.inert = true;
  await begin().finally(() => {
    form.inert = false;
    sending.hidden = true;
  });
  refresh();
});
addEventListener("beforeunload", (event) => form.inert && event.preventDefault());
refresh();
