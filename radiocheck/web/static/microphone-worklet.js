// Runs on the browser's audio thread, which goes on in a hidden tab: cuts the microphone into 16-bit pieces.
const PIECE = Math.round(sampleRate / 8);

registerProcessor("tap", class extends AudioWorkletProcessor {
  samples = new Int16Array(PIECE);
  filled = 0;
  peak = 0;

  process([[channel = []]]) {
    for (const sample of channel) {
      this.samples[this.filled++] = Math.round(Math.max(-1, Math.min(1, sample)) * 32767);
      this.peak = Math.max(this.peak, Math.abs(sample));
      if (this.filled === PIECE) {
        this.port.postMessage({ samples: this.samples, peak: this.peak });
        this.filled = this.peak = 0;
      }
    }
    return true;
  }
});
