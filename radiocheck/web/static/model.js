// Shows the speech model's first download, and starts it from the start page.
import { ask } from "./problem.js";

const EVERY_MS = 1000;
const box = document.getElementById("model");
const stage = () => box.firstElementChild?.dataset.stage;

async function refresh(method) {
  const response = await ask("/model", { method, quiet: true });
  if (response) box.innerHTML = await response.text(); // The server has escaped it.
  if (stage() === "absent") box.firstElementChild.replaceChildren();
  if (!["ready", "failed"].includes(stage())) setTimeout(refresh, EVERY_MS, "GET");
}

box.addEventListener("click", ({ target }) => target.closest("[data-retry]") && refresh("POST"));
refresh("fetch" in box.dataset ? "POST" : "GET");
