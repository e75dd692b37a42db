// Watches one cab, and lends it this browser's microphone if the run was started here.
import { pause, record } from "./microphone.js";
import { ask } from "./problem.js";

const EVERY_MS = 400;
const HOLDER = "radiocheck-microphone";
const address = location.pathname;
const [box, deaf, holding, stop] = ["cab", "deaf", "holding", "stop"].map((id) => document.getElementById(id));
let wantsMicrophone = sessionStorage.getItem(HOLDER) === address;
let recording = null;
let shown;

async function listen() {
  wantsMicrophone = false;
  sessionStorage.setItem(HOLDER, address);
  recording = record(`${address}/microphone`);
  const own = await recording;
  holding.hidden = !own;
  // The server ends it when another page takes over; a reload here must not take it back.
  if (await own?.ended) sessionStorage.removeItem(HOLDER);
  recording = null;
  holding.hidden = true;
}

function show(html) {
  // The log is drawn from its end, so 0 keeps the newest line in view.
  const scrolled = box.querySelector(".log")?.scrollTop ?? 0;
  box.innerHTML = shown = html; // The server has escaped it.
  box.querySelector(".log")?.scrollTo(0, scrolled);
}

deaf.querySelector("button").addEventListener("click", () => recording || listen());
stop.addEventListener("click", async () => {
  stop.disabled = true;
  await (await recording)?.stop();
  stop.disabled = Boolean(await ask(`${address}/stop`, { method: "POST" }));
});
window.addEventListener("beforeunload", (event) => recording && event.preventDefault());

for (;;) {
  const state = await (await ask(`${address}/state`, { quiet: true }))?.json().catch(() => undefined);
  if (state?.go) {
    recording = null;
    location.replace(state.go);
    break;
  }
  if (state) {
    if (state.html !== shown) show(state.html);
    if (state.needs_microphone && wantsMicrophone) listen();
    deaf.hidden = !state.needs_microphone || state.is_heard || Boolean(recording) || stop.disabled;
  }
  await pause(EVERY_MS);
}
