// A simulated webcam for Chromium and Electron. They play a video file in a loop and read it anew for each frame, so
// writing over its frames changes what the camera sees.
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";

const FRAME = "FRAME\n";
const GRAIN = 3;

export const cameraFlags = (file) =>
  file ? ["--use-fake-device-for-media-stream", `--use-file-for-fake-video-capture=${file}`] : [];

/** It starts out on an empty room. `show` takes a grey image of its size, such as a `webcamFrame`, or nothing. */
export function liveCamera(file, { width = 1280, height = 720 } = {}) {
  const head = `YUV4MPEG2 W${width} H${height} F15:1 Ip A1:1 C420jpeg\n`;
  const colour = Buffer.alloc((width * height) / 2, 128);
  const room = Uint8Array.from({ length: width * height }, (_, at) => 70 + 40 * Math.sin((at % width) / 150));

  /** Two frames, which differ as a sensor's noise makes them. Video has black at 16 and white at 235. */
  function framesOf(greys) {
    let state = 1;
    const noise = () => ((state = (state * 48271) % 2147483647) % (2 * GRAIN + 1)) - GRAIN;
    const frame = () => [Buffer.from(FRAME), Uint8Array.from(greys, (grey) => 16 + grey * 0.859 + noise()), colour];
    return Buffer.concat([Buffer.from(head), ...frame(), ...frame()]);
  }
  writeFileSync(file, framesOf(room));
  return {
    file,
    show(image) {
      const frames = framesOf(image?.data ?? room);
      const video = openSync(file, "r+");
      writeSync(video, frames, 0, frames.length, 0);
      closeSync(video);
    },
  };
}
