// Waits for a run's result, or asks for an interrupted run to be scored.
import { pause } from "./microphone.js";
import { ask } from "./problem.js";

const box = document.getElementById("unscored");
const { address } = box.dataset;

document.getElementById("score")?.addEventListener("click", async () => {
  if (await ask(`${address}/score`, { method: "POST" })) location.reload();
});

if ("busy" in box.dataset) {
  while ((await (await ask(`${address}/state`, { quiet: true }))?.json())?.is_busy !== false) await pause(700);
  location.reload();
}
