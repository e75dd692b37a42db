// Every decision carries a name, which is typed once and kept in this browser.
import { ask, showProblem } from "./problem.js";

const who = document.getElementById("who");
who.value = localStorage.getItem("who") || who.value;
who.placeholder = t("your surname");
who.addEventListener("input", () => localStorage.setItem("who", who.value));

export function hasName() {
  if (who.value.trim()) return true;
  who.focus();
  showProblem(t("First write your surname in the «Reviewer» box: it is saved with each decision."));
  return false;
}

export async function send(recording, what, fields) {
  if (!hasName()) return undefined;
  const body = JSON.stringify({ ...fields, who: who.value });
  return (await ask(`/recordings/${recording}/${what}`, { method: "POST", body }))?.json();
}
