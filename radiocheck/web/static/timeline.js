import { play, player, secondPlayed } from "./player.js";
import { ask } from "./problem.js";

const SECONDS_PLAYED = 120;

async function draw(timeline) {
  const { recording } = timeline.closest("[data-recording]").dataset;
  const section = timeline.closest("[data-talk]");
  const { talk } = section.dataset;
  const duration = Number(timeline.dataset.duration);
  const picture = timeline.firstElementChild;
  const turns = [...section.querySelectorAll(".speech .listen")];

  picture.addEventListener("click", (event) => {
    if (event.target.dataset.start) return;
    const box = picture.getBoundingClientRect();
    const start = ((event.clientX - box.left) / box.width) * duration;
    play(recording, start.toFixed(2), (start + SECONDS_PLAYED).toFixed(2), talk);
  });
  player.addEventListener("timeupdate", () => {
    const second = player.dataset.of === talk ? secondPlayed() : -1;
    for (const end of ["x1", "x2"]) timeline.querySelector(".cursor").setAttribute(end, `${(100 * second) / duration}%`);
    for (const turn of turns) {
      turn.closest(".speech").classList.toggle("current", turn.dataset.start <= second && second <= turn.dataset.end);
    }
  });

  const address = `/recordings/${recording}/waveform?${new URLSearchParams({ talk })}`;
  const peaks = (await (await ask(address, { quiet: true }))?.json()) ?? [];
  const bars = peaks.map((peak, x) => `M${x} ${-peak - 0.01}h1V${peak + 0.01}h-1z`);
  timeline.querySelector(".wave").setAttribute("d", bars.join(""));
}

// One at a time, so that a logger's channels leave the server free to play.
for (const timeline of document.querySelectorAll(".timeline")) await draw(timeline);
