const bar = document.getElementById("problem");

export const messages = bar.dataset;

export function showProblem(text) {
  bar.textContent = text ?? "";
  bar.hidden = !text;
}

// The answer to a request, or null once its failure has been shown. A text body is sent as JSON.
// A `quiet` request is a poll: its success leaves another request's failure on show.
export async function ask(address, { quiet = false, ...options } = {}) {
  const headers = { Accept: "application/json" };
  if (typeof options.body === "string") headers["Content-Type"] = "application/json";
  let response;
  try {
    response = await fetch(address, { ...options, headers });
  } catch {
    showProblem(messages.offline);
    return null;
  }
  if (!response.ok) {
    // The web server refuses an oversized body itself, in plain text.
    const fallback = { error: response.status === 413 ? messages.large : messages.offline };
    showProblem((await response.json().catch(() => fallback)).error);
    return null;
  }
  if (!quiet || bar.textContent === messages.offline) showProblem(null);
  return response;
}

// Keeps an element filled with a piece of page, until the piece holds a [data-done] element.
export function follow(element, address, everyMs = 700, onChange = () => {}) {
  let shown;
  async function refresh() {
    const piece = await (await ask(address, { quiet: true }))?.text().catch(() => undefined);
    // A link that is replaced while it is pressed would lose the click.
    if (piece !== undefined && piece !== shown && !element.matches(":active")) {
      element.innerHTML = shown = piece; // The server has escaped it.
      onChange(element);
    }
    if (!element.querySelector("[data-done]")) setTimeout(refresh, everyMs);
  }
  refresh();
}
