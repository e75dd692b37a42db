const bar = document.getElementById("problem");

export const messages = bar.dataset;

export function showProblem(text) {
  bar.textContent = text ?? "";
  bar.hidden = !text;
}

// The answer to a request, or null once its failure has been shown.
export async function ask(address, options = {}) {
  try {
    const response = await fetch(address, { ...options, headers: { "Content-Type": "application/json" } });
    showProblem(response.ok ? null : (await response.json()).error);
    return response.ok ? response : null;
  } catch {
    showProblem(messages.offline);
    return null;
  }
}
