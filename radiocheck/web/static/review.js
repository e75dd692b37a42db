import { hasName, send } from "./audit-reviewer.js";
import { toggleLoop } from "./player.js";

const findings = [...document.querySelectorAll(".finding")];

function move(from, by) {
  findings[from ? findings.indexOf(from) + by : 0]?.focus();
}

async function decide(finding, decision) {
  const comment = finding.querySelector(".comment");
  const { recording, key, heard } = finding.dataset;
  const result = await send(recording, "decisions", { key, heard, decision, comment: comment.value });
  if (!result) return;
  comment.value = "";
  if (!result.status) return location.reload();
  finding.dataset.decided = result.decision ?? "";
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
  if (event.target.matches("input, select, textarea") || (event.code === "Space" && event.target.matches("button, summary"))) return;
  const settle = (decision) => () => {
    if (event.repeat || !finding.querySelector(`[data-decision=${decision}]`) || !hasName()) return;
    move(finding, 1);
    decide(finding, decision);
  };
  const actions = { KeyJ: () => move(finding, 1), KeyK: () => move(finding, -1), KeyL: toggleLoop };
  if (finding) {
    Object.assign(actions, {
      KeyC: settle("confirmed"),
      KeyD: settle("dismissed"),
      KeyU: () => finding.dataset.decided && finding.querySelector("[data-decision=open]")?.click(),
      KeyM: () => finding.querySelector(".comment")?.focus(),
      Space: () => finding.querySelector("[data-start]")?.click(),
    });
  }
  if (!actions[event.code]) return;
  event.preventDefault();
  actions[event.code]();
});

document.getElementById(location.hash.slice(1))?.focus();
