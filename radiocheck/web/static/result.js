// Plays a run's steps, and sends the instructor's decisions without losing the place on the page.
import { ask, messages, showProblem } from "./problem.js";

const player = document.getElementById("clip");
const who = document.getElementById("who");

function showPlaying() {
  for (const button of document.querySelectorAll("[data-clip]")) {
    button.setAttribute("aria-pressed", !player.paused && button.dataset.clip === player.getAttribute("src"));
  }
}

for (const name of ["play", "pause", "emptied"]) player.addEventListener(name, showPlaying);

document.addEventListener("click", ({ target }) => {
  const address = target.closest("[data-clip]")?.dataset.clip;
  if (!address) return;
  if (player.getAttribute("src") === address && !player.paused) return player.pause();
  player.src = address;
  // An audio element does not say why it failed, so the server is asked.
  player.play().catch((error) => error.name === "AbortError" || ask(address));
});

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { target: form, submitter } = event;
  if (!who.value.trim()) {
    showProblem(messages.nameless);
    return who.focus();
  }
  const body = new FormData(form);
  body.set("who", who.value);
  if (submitter?.name) body.set(submitter.name, submitter.value);
  const response = await ask(form.action, { method: "POST", body });
  if (!response) return;
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("result");
  // Comments that are being typed beside other findings stay.
  for (const other of document.querySelectorAll("#result form [name=comment]")) {
    const twin = fresh.querySelector(`#${other.form.id} [name=comment]`);
    if (twin) twin.value = other.value;
  }
  document.getElementById("result").replaceWith(fresh);
  showPlaying();
  if (form.id === "verdict") window.scrollTo(0, 0);
  else fresh.querySelector(`#${form.id} button`)?.focus({ preventScroll: true });
});
