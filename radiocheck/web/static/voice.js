// Speaks the other side's turns. Only a voice on this computer is used: an online one would send the text away.
const LONGEST_MS_A_LETTER = 200;
const synthesis = window.speechSynthesis;

const offlineVoice = () => synthesis?.getVoices().find((voice) => voice.localService && /^ru\b/i.test(voice.lang.replace("_", "-")));

// A browser lists its voices a moment after the page loads, or never.
const listed = new Promise((resolve) => {
  if (!synthesis || offlineVoice()) resolve();
  synthesis?.addEventListener("voiceschanged", resolve);
  setTimeout(resolve, 700);
});

export const hush = () => synthesis?.cancel();

// Resolves when the text has been said; to false if there is no voice to say it.
export async function speak(text) {
  await listed;
  const voice = offlineVoice();
  if (!voice) return false;
  const utterance = Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang });
  await new Promise((resolve) => {
    utterance.onend = utterance.onerror = resolve;
    setTimeout(resolve, 3000 + text.length * LONGEST_MS_A_LETTER); // Some voices never report their end.
    synthesis.speak(utterance);
  });
  return true;
}
