import type { Capture } from "../../../main/api/capture/requests";

const NOTE_SECONDS = 0.11;
const LOUDNESS = 0.2;

/** In hertz. They differ in shape and not only in pitch, and none depends on the score. The most urgent comes first. */
const TUNES: readonly (readonly [Capture["verdict"], readonly number[]])[] = [
  ["unsure", [392, 392, 294]],
  ["doubtful", [392, 392, 294]],
  ["taken", [880, 1319]],
  ["repeat", [523]],
];

/** One sound for all the sheets of a picture. */
export function sound(speaker: AudioContext, captures: readonly Capture[]): void {
  const [, tune = []] = TUNES.find(([verdict]) => captures.some((each) => each.verdict === verdict)) ?? [];
  tune.forEach((frequency, place) => {
    const start = speaker.currentTime + place * NOTE_SECONDS;
    const tone = new OscillatorNode(speaker, { frequency, type: "triangle" });
    const volume = new GainNode(speaker, { gain: 0 });
    volume.gain.setValueAtTime(0, start).linearRampToValueAtTime(LOUDNESS, start + 0.01);
    volume.gain.exponentialRampToValueAtTime(0.001, start + NOTE_SECONDS * 1.5);
    tone.connect(volume).connect(speaker.destination);
    tone.start(start);
    tone.stop(start + NOTE_SECONDS * 1.5);
  });
}
