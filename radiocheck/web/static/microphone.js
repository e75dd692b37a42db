// Sends this browser's microphone to the server, in numbered pieces.
import { ask, showProblem } from "./problem.js";

// A browser's own clean-up cuts quiet words and whistles, and makes a pause look like a dead microphone.
const RAW = { audio: { channelCount: 1, echoCancellation: false, noiseSuppression: false, autoGainControl: false } };
const KEPT_SECONDS = 60;
const PIECES_A_REQUEST = 20;
const RETRY_MS = 1000;
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function openStream() {
  if (!navigator.mediaDevices) {
    showProblem(t("A browser gives its microphone only to an https address, or on the computer that runs radiocheck. Ask the administrator for an https address."));
    return null;
  }
  try {
    return await navigator.mediaDevices.getUserMedia(RAW);
  } catch ({ name }) {
    if (name === "NotAllowedError") showProblem(t("The microphone is blocked. Click the icon to the left of the address, and allow it."));
    else if (name === "NotFoundError") showProblem(t("No microphone was found. Connect one, and try again."));
    else showProblem(t("The microphone could not be opened. Another program may be using it."));
    return null;
  }
}

const release = (stream) => stream.getTracks().forEach((track) => track.stop());

export async function tryMicrophone() {
  const stream = await openStream();
  if (stream) release(stream);
  return Boolean(stream);
}

// Null if the microphone cannot be had now. `ended` resolves to true if the server has stopped listening.
export async function record(connectAt, fields = {}, onLevel = () => {}) {
  const context = new AudioContext();
  const hasTap = await context.audioWorklet?.addModule("/static/microphone-worklet.js").then(() => true, () => false);
  const stream = await openStream();
  // After a reload, a browser may want a click before it lets sound run.
  if (stream) await Promise.race([context.resume(), pause(3000)]);
  const pieces = [];
  let isOn = true;
  let sent = 0;
  let wake = () => {};
  let address;

  function close() {
    if (!isOn) return;
    isOn = false;
    if (stream) release(stream);
    context.close();
    wake();
  }

  if (stream && hasTap && context.state === "running") {
    const tap = new AudioWorkletNode(context, "tap", { channelCount: 1, channelCountMode: "explicit" });
    tap.port.onmessage = ({ data: { samples, peak } }) => {
      pieces.push(samples);
      onLevel(20 * Math.log10(peak + 1e-6));
      wake();
    };
    context.createMediaStreamSource(stream).connect(tap).connect(context.destination);
    stream.getTracks()[0].addEventListener("ended", close);
    const body = new URLSearchParams({ ...fields, rate: context.sampleRate });
    address = (await (await ask(connectAt, { method: "POST", body }))?.json())?.address;
  }
  if (!address) {
    close();
    return null;
  }

  async function pump() {
    while (isOn || pieces.length) {
      if (!pieces.length) {
        await new Promise((resolve) => (wake = resolve));
        continue;
      }
      // What is dropped here, the server sees as a gap in the numbers.
      while (pieces.length * pieces[0].length > KEPT_SECONDS * context.sampleRate) sent += pieces.shift().length;
      const batch = pieces.slice(0, PIECES_A_REQUEST);
      const response = await ask(`${address}?at=${sent}`, { method: "POST", body: new Blob(batch), quiet: true });
      const answer = await response?.json().catch(() => undefined);
      if (answer && !answer.open) {
        close();
        return true;
      }
      if (answer) for (const piece of pieces.splice(0, batch.length)) sent += piece.length;
      else if (isOn) await pause(RETRY_MS);
      else break;
    }
    return false;
  }

  const ended = pump();
  return { ended, stop: () => (close(), ended) };
}
