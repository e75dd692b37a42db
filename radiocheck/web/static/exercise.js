// Shows each cue of an exercise, speaks the other side, and then listens. The server keeps the place.
import { pause, record } from "./microphone.js";
import { ask } from "./problem.js";
import { hush, speak } from "./voice.js";

const EVERY_MS = 300;
const READING_MS = 1500;
const box = document.getElementById("exercise");
const address = location.pathname;
let shown = { number: -1 };
let recording = null;

async function take(response) {
  const state = await response?.json().catch(() => undefined);
  if (state?.go) {
    shown.isLast = true;
    location.replace(state.go);
  }
  // Answers may overtake each other.
  if (!state || shown.isLast || state.number <= shown.number) return;
  shown = state;
  hush();
  recording?.stop();
  recording = null;
  box.innerHTML = state.html; // The server has escaped it.
  box.querySelector("[data-focus]")?.focus();
  perform(state);
}

async function perform(state) {
  if (state.speak) {
    const hasVoice = await speak(state.speak);
    document.getElementById("voiceless").hidden = hasVoice;
  }
  if (state.stage === "tell") await pause(READING_MS);
  if (state !== shown) return;
  if (state.stage === "tell") act("next");
  if (state.stage === "ask") listen(state);
}

async function listen(state) {
  const mouth = box.querySelector("#mouth");
  mouth.dataset.state = "waiting";
  const own = await record(`${address}/microphone`, { number: state.number }, (level) => {
    mouth.querySelector("meter").value = level;
  });
  if (state !== shown) return own?.stop();
  recording = own;
  mouth.dataset.state = own ? "listening" : "off";
  if (own && !(await own.ended)) mouth.dataset.state = "off";
}

async function act(action, text = "") {
  const state = shown;
  await recording?.stop();
  const body = new URLSearchParams({ number: state.number, action, text });
  const response = await ask(`${address}/actions`, { method: "POST", body });
  if (!response && state.stage === "tell") setTimeout(() => state === shown && act(action), READING_MS);
  take(response);
}

box.addEventListener("click", ({ target, detail }) => {
  if (detail > 1) return; // The second click of a double one would land on the next cue.
  const button = target.closest("button[data-action]");
  if (button && (!button.dataset.confirm || confirm(button.dataset.confirm))) act(button.dataset.action, button.dataset.text);
  if (target.closest("[data-microphone-on]")) listen(shown);
});
box.addEventListener("submit", (event) => {
  event.preventDefault();
  act("answer", event.target.elements.text.value);
});
window.addEventListener("pagehide", hush);

while (!shown.isLast) {
  await take(await ask(`${address}/state`, { quiet: true }));
  await pause(EVERY_MS);
}
