// What the trainee's and the instructor's forms share: remembered names, a scenario's roles, and sending.
import { tryMicrophone } from "./microphone.js";
import { ask } from "./problem.js";

for (const field of document.querySelectorAll("[data-remember]")) {
  const key = `radiocheck-${field.dataset.remember}`;
  field.value = localStorage.getItem(key) ?? field.value;
  field.addEventListener("input", () => localStorage.setItem(key, field.value.trim()));
}

function showRoles() {
  const roles = document.querySelector("[data-roles]:checked")?.dataset.roles.split(" ") ?? [];
  for (const box of document.querySelectorAll("[data-role]")) {
    const input = box.querySelector("input");
    box.hidden = input.disabled = !roles.includes(box.dataset.role);
    if (box.hidden) input.checked = false;
    else if (roles.length === 1) input.checked = true;
  }
  for (const box of document.querySelectorAll("[data-any-role]")) box.hidden = !roles.length;
}

// A refusal shows above the form, so that nothing has to be typed again.
async function send(event) {
  event.preventDefault();
  const { target: form, submitter } = event;
  submitter.disabled = true;
  const needsMicrophone = "microphone" in form.dataset && !form.querySelector("[data-no-microphone]:checked");
  if (!needsMicrophone || (await tryMicrophone())) {
    const response = await ask(form.action, { method: "POST", body: new FormData(form) });
    if (response) {
      if (needsMicrophone) sessionStorage.setItem("radiocheck-microphone", new URL(response.url).pathname);
      location.assign(response.url);
    }
  }
  submitter.disabled = false;
}

for (const form of document.querySelectorAll("[data-send]")) form.addEventListener("submit", send);
for (const form of document.querySelectorAll("[data-open-at-once]")) {
  if (form.checkValidity()) location.replace(`?${new URLSearchParams(new FormData(form))}`);
}
document.addEventListener("click", ({ target }) => target.closest("[data-print]") && window.print());
document.addEventListener("change", showRoles);
window.addEventListener("pageshow", showRoles);
showRoles();
