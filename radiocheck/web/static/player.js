// One player for the page. Any element with data-start and data-end plays that stretch of its recording.
import { ask } from "./problem.js";

export const player = document.getElementById("player");
const [deck, toggle, position, clock, speed, loop, gain] = "deck toggle position clock speed loop gain"
  .split(" ")
  .map((id) => document.getElementById(id));
let amplifier;
let source;

export const clockOf = (seconds) => {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const two = (number) => String(number).padStart(2, "0");
  return hours ? `${hours}:${two(minutes)}:${two(rest)}` : `${minutes}:${two(rest)}`;
};

export const secondPlayed = () => Number(player.dataset.from ?? 0) + player.currentTime;

// A clip comes at full level, so the gain is for its quiet side: a limiter holds the loud one back.
function amplify() {
  if (!amplifier && Number(gain.value)) {
    const context = new AudioContext();
    amplifier = new GainNode(context);
    const limiter = new DynamicsCompressorNode(context, { threshold: -6, knee: 0, ratio: 20, attack: 0.001 });
    context.createMediaElementSource(player).connect(amplifier).connect(limiter).connect(context.destination);
  }
  if (!amplifier) return;
  amplifier.gain.value = 10 ** (gain.value / 20);
  amplifier.context.resume();
}

function applySettings() {
  player.defaultPlaybackRate = player.playbackRate = Number(speed.value);
  player.loop = loop.checked;
  localStorage.setItem("player", JSON.stringify({ speed: speed.value, gain: gain.value }));
  amplify();
}

function resume() {
  applySettings();
  // An audio element does not say why it failed, so the server is asked.
  player.play().catch((error) => error.name === "AbortError" || ask(player.getAttribute("src")));
}

export function play(recording, start, end, talk = "") {
  const address = `/recordings/${recording}/clip?${new URLSearchParams({ start, end, talk })}`;
  if (player.getAttribute("src") === address && !player.paused) return player.pause();
  Object.assign(player.dataset, { from: start, of: talk });
  player.src = address;
  deck.hidden = false;
  resume();
}

export function toggleLoop() {
  loop.checked = !loop.checked;
  applySettings();
}

function showState() {
  document.querySelectorAll(".playing").forEach((one) => one.classList.remove("playing"));
  for (const one of [toggle, source]) one?.classList.toggle("playing", !player.paused);
}

const kept = JSON.parse(localStorage.getItem("player") ?? "{}");
speed.value = kept.speed ?? speed.value;
gain.value = kept.gain ?? gain.value;
for (const control of [speed, loop, gain]) control.addEventListener("input", applySettings);
for (const change of ["play", "pause"]) player.addEventListener(change, showState);
toggle.addEventListener("click", () => (player.paused ? resume() : player.pause()));
position.addEventListener("input", () => (player.currentTime = position.value));
player.addEventListener("timeupdate", () => {
  Object.assign(position, { max: player.duration || 0, value: player.currentTime });
  clock.textContent = clockOf(secondPlayed());
});

document.addEventListener("click", ({ target }) => {
  const clip = target.closest("[data-start]");
  if (target.closest(".timeline") || clip) source = clip;
  if (!clip) return;
  const { recording } = clip.closest("[data-recording]").dataset;
  play(recording, clip.dataset.start, clip.dataset.end, clip.closest("[data-talk]")?.dataset.talk);
});
