import "./player.js";
import { ask, messages, showProblem } from "./problem.js";

const findings = [...document.querySelectorAll(".finding")];
const who = document.getElementById("who");
who.value = localStorage.getItem("who") || who.value;
who.addEventListener("change", () => localStorage.setItem("who", who.value));

function move(from, by) {
  findings[from ? findings.indexOf(from) + by : 0]?.focus();
}

async function decide(finding, decision) {
  if (!who.value.trim()) {
    who.focus();
    return showProblem(messages.nameless);
  }
  const comment = finding.querySelector(".comment");
  const body = JSON.stringify({ key: finding.dataset.key, decision, comment: comment.value, who: who.value });
  const result = await (await ask(`/recordings/${finding.dataset.recording}/decisions`, { method: "POST", body }))?.json();
  if (!result) return;
  comment.value = "";
  Object.assign(finding.querySelector(".status"), { className: `status ${result.status}`, textContent: result.status_name });
  Object.assign(document.getElementById("verdict") ?? {}, { className: result.verdict, textContent: result.verdict_name });
  finding.querySelector(".history").innerHTML = result.history; // The server has escaped it.
}

document.addEventListener("click", ({ target }) => {
  if (target.dataset.decision) decide(target.closest(".finding"), target.dataset.decision);
});

// Keys go by position, so they work in the Russian layout too.
document.addEventListener("keydown", (event) => {
  const finding = event.target.closest(".finding");
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches(".comment") && ["Enter", "Escape"].includes(event.key)) {
    if (event.key === "Enter" && event.target.value.trim()) decide(finding, null);
    return finding.focus();
  }
  if (event.target.matches("input, select") || (event.code === "Space" && event.target.matches("button"))) return;
  const settle = (decision) => () => {
    if (event.repeat) return;
    move(finding, 1);
    decide(finding, decision);
  };
  const actions = { KeyJ: () => move(finding, 1), KeyK: () => move(finding, -1) };
  if (finding) {
    Object.assign(actions, {
      KeyC: settle("confirmed"),
      KeyD: settle("dismissed"),
      KeyU: () => decide(finding, "open"),
      KeyM: () => finding.querySelector(".comment").focus(),
      Space: () => finding.querySelector("[data-start]")?.click(),
    });
  }
  if (!actions[event.code]) return;
  event.preventDefault();
  actions[event.code]();
});

document.getElementById(location.hash.slice(1))?.focus();
