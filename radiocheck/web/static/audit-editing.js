// Correcting a turn and adding a finding. The forms open in place, so the player stays within reach.
import { hasName, send } from "./audit-reviewer.js";
import { clockOf, secondPlayed } from "./player.js";
import { ask } from "./problem.js";

const EVERY_MS = 700;
const { recording } = document.getElementById("recording").dataset;
const [correction, addition, restore] = ["correction", "addition", "restore"].map((id) => document.getElementById(id));
let subject = {};

function close() {
  correction.hidden = addition.hidden = true;
}

function show(field, isShown) {
  field.disabled = field.closest("label").hidden = !isShown;
}

function fitRule() {
  const { quotes = "", degree } = addition.elements.code.selectedOptions[0].dataset;
  for (const name of ["heard", "expected"]) show(addition.elements[name], quotes.includes(name));
  addition.elements.degree.value = degree ?? "1";
}

function open(button) {
  const form = document.getElementById(button.dataset.open);
  const turn = button.closest("[data-turn]");
  close();
  form.reset();
  subject = turn ? { turn: turn.dataset.turn, shown: turn.dataset.shown } : { ...button.closest("[data-talk]").dataset };
  form.elements.role.value = turn?.dataset.role ?? "";
  if (form === correction) {
    form.elements.text.value = turn.dataset.text;
    restore.hidden = !("corrected" in turn.dataset);
  } else {
    form.elements.time.value = clockOf(secondPlayed());
    show(form.elements.time, !turn);
    fitRule();
  }
  (turn ?? button).after(form);
  form.hidden = false;
  form.elements[0].focus();
}

function reloadAt(id) {
  history.replaceState(null, "", `#${id}`);
  location.reload();
}

async function correct(fields) {
  if (await send(recording, "corrections", { ...subject, ...fields })) reloadAt(`turn-${subject.turn}`);
}

// The page is laid out anew once the talk has been judged, but never under a reviewer who is writing.
async function awaitVerdict() {
  const state = await (await ask(`/recordings/${recording}/state`, { quiet: true }))?.json();
  const isWriting = !correction.hidden || !addition.hidden || [...document.querySelectorAll(".comment")].some((one) => one.value);
  if (state && !state.is_judging && !isWriting) location.reload();
  else setTimeout(awaitVerdict, EVERY_MS);
}

document.addEventListener("click", async ({ target }) => {
  if (target.dataset.open && hasName()) open(target);
  if ("close" in target.dataset) close();
  if (target === restore) correct({});
  if (target.id === "retry" && (await ask(`/recordings/${recording}/state`, { method: "POST" }))) location.reload();
});
addition.elements.code.addEventListener("change", fitRule);
correction.addEventListener("submit", (event) => {
  event.preventDefault();
  correct(Object.fromEntries(new FormData(correction)));
});
addition.addEventListener("submit", async (event) => {
  event.preventDefault();
  const added = await send(recording, "findings", { ...subject, ...Object.fromEntries(new FormData(addition)) });
  if (added) reloadAt(`finding-${recording}-${added.place}`);
});
if (document.getElementById("judging")) awaitVerdict();
