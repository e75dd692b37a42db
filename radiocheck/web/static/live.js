import { follow } from "./problem.js";

const microphone = document.querySelector("[name=microphone]");
const stereo = document.getElementById("stereo");

function offerStereo() {
  stereo.hidden = stereo.firstElementChild.disabled = !microphone.querySelector("[data-stereo]:checked");
}

microphone.addEventListener("change", offerStereo);
offerStereo();
follow(document.getElementById("cabs"), "/live/cabs");
