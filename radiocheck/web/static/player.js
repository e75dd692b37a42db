import { ask } from "./problem.js";

export const player = document.getElementById("player");

export function play(recording, start, end) {
  const address = `/recordings/${recording}/clip?start=${start}&end=${end}`;
  if (player.getAttribute("src") === address && !player.paused) return player.pause();
  player.src = address;
  player.dataset.from = start;
  // An audio element does not say why it failed, so the server is asked.
  player.play().catch((error) => error.name === "AbortError" || ask(address));
}

document.addEventListener("click", ({ target }) => {
  const clip = target.closest("[data-start]");
  if (clip) play(clip.closest("[data-recording]").dataset.recording, clip.dataset.start, clip.dataset.end);
});
