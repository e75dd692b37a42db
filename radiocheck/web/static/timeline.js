import { play, player } from "./player.js";
import { ask } from "./problem.js";

const SECONDS_PLAYED = 30;
const timeline = document.getElementById("timeline");

if (timeline) {
  const { recording } = timeline.closest("[data-recording]").dataset;
  const duration = Number(timeline.dataset.duration);
  const picture = timeline.firstElementChild;

  picture.addEventListener("click", (event) => {
    if (event.target.dataset.start) return;
    const box = picture.getBoundingClientRect();
    const start = ((event.clientX - box.left) / box.width) * duration;
    play(recording, start.toFixed(2), (start + SECONDS_PLAYED).toFixed(2));
  });
  player.addEventListener("timeupdate", () => {
    const place = `${(100 * (Number(player.dataset.from) + player.currentTime)) / duration}%`;
    for (const end of ["x1", "x2"]) document.getElementById("cursor").setAttribute(end, place);
  });

  const peaks = (await (await ask(`/recordings/${recording}/waveform`))?.json()) ?? [];
  const bars = peaks.map((peak, x) => `M${x} ${-peak - 0.01}h1V${peak + 0.01}h-1z`);
  document.getElementById("wave").setAttribute("d", bars.join(""));
}
