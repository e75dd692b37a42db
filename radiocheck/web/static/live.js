import { ask } from "./problem.js";

const EVERY_MS = 500;
const cabs = document.getElementById("cabs");

async function refresh() {
  const response = await ask("/live/cabs");
  if (response) cabs.innerHTML = await response.text(); // The server has escaped it.
  setTimeout(refresh, EVERY_MS);
}

refresh();
