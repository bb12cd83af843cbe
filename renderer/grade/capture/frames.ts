import { present } from "../../../main/exam";
import { COLUMNS, ROWS, type Sample } from "./steadiness";

/** The side of the square in the middle whose sharpness is measured, in the camera's own pixels. */
const MIDDLE = 256;
const QUALITY = 0.9;

function newCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return present(canvas.getContext("2d", { alpha: false, willReadFrequently: true }), "a canvas");
}

/** Green stands for grey. */
function greysOf({ data }: ImageData): Uint8Array {
  const greys = new Uint8Array(data.length / 4);
  for (let at = 0; at < greys.length; at++) greys[at] = data[at * 4 + 1] ?? 0;
  return greys;
}

function sharpnessOf(greys: Uint8Array): number {
  let squares = 0;
  for (let at = 2; at < greys.length; at++) squares += ((greys[at] ?? 0) - (greys[at - 2] ?? 0)) ** 2;
  return Math.sqrt(squares / greys.length);
}

/** Takes a video's frames. What `jpeg` gives is the very frame that was last sampled. */
export class Frames {
  private readonly whole = newCanvas(1, 1);
  private readonly small = newCanvas(COLUMNS, ROWS);

  constructor(private readonly video: HTMLVideoElement) {
    this.small.imageSmoothingQuality = "medium";
  }

  /** Undefined until the camera has a picture. */
  sample(): Sample | undefined {
    const { video, whole, small } = this;
    const { videoWidth: width, videoHeight: height } = video;
    if (video.readyState < video.HAVE_CURRENT_DATA || !width) return undefined;
    if (whole.canvas.width !== width || whole.canvas.height !== height) Object.assign(whole.canvas, { width, height });
    const time = performance.now();
    whole.drawImage(video, 0, 0);
    small.drawImage(whole.canvas, 0, 0, COLUMNS, ROWS);
    const middle = whole.getImageData((width - MIDDLE) / 2, (height - MIDDLE) / 2, MIDDLE, MIDDLE);
    return { time, greys: greysOf(small.getImageData(0, 0, COLUMNS, ROWS)), sharpness: sharpnessOf(greysOf(middle)) };
  }

  /** `toBlob` waits for the page to be idle, which a page that plays a video may not be for seconds. */
  jpeg(): Uint8Array<ArrayBuffer> {
    const address = this.whole.canvas.toDataURL("image/jpeg", QUALITY);
    const text = atob(address.slice(address.indexOf(",") + 1));
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  }
}
