const form = document.querySelector("form");
const working = document.getElementById("working");

function showBriefing() {
  for (const briefing of document.querySelectorAll("[data-scenario]")) {
    briefing.hidden = briefing.dataset.scenario !== form.scenario.value;
  }
}

form.scenario.addEventListener("change", showBriefing);
form.addEventListener("submit", () => (working.hidden = false));
window.addEventListener("pageshow", () => {
  working.hidden = true;
  showBriefing();
});
