// Decides when a camera's picture is worth reading, from small samples of its frames. Times are in milliseconds.

/** A frame, reduced. */
export interface Sample {
  readonly time: number;
  readonly greys: ArrayLike<number>;
  /** How much fine detail its middle has. It climbs while the camera focuses. */
  readonly sharpness: number;
}

const STEADY_FOR = 180;
/** A hand that never comes to rest still gets a try this often. The reader refuses a frame that is blurred. */
const RESTLESS_TRY = 1500;
/** A picture with an unreadable sheet is tried again this often, since its light and focus may have changed. */
const TRY_AGAIN = 1000;
/** Without a sample for this long, anything may have happened. */
const BLIND_AFTER = 600;

/** The difference in grey that is no noise. */
const CLEAR_CHANGE = 28;
/** Shares of the picture: what a trembling hand changes, and what the change of a paper does at least. */
const TREMOR = 0.015;
const DISTURBANCE = 0.06;
/** Two students' sheets may differ in one bubble. */
const FEWEST_CHANGED = 2;
const FOCUSING = 1.15;

function changedCells(a: Sample, b: Sample): number {
  let count = 0;
  for (let at = 0; at < a.greys.length; at++)
    if (Math.abs((a.greys[at] ?? 0) - (b.greys[at] ?? 0)) > CLEAR_CHANGE) count++;
  return count;
}
const changedShare = (a: Sample, b: Sample): number => changedCells(a, b) / a.greys.length;
const isRefocused = (a: Sample, b: Sample): boolean =>
  Math.max(a.sharpness, b.sharpness) > FOCUSING * Math.min(a.sharpness, b.sharpness) + 1;

export class Steadiness {
  private started?: number;
  private last?: Sample;
  /** The first of the samples that have been alike. */
  private resting?: Sample;
  private read?: Sample;
  private isDisturbed = true;
  /** Set by whoever reads: the last picture had a sheet that could not be read. */
  wantsAnotherTry = false;

  /** `moving`, or else whether the picture is `due` to be read or has been. */
  see(sample: Sample): "moving" | "due" | "read" {
    const { last, read } = this;
    this.last = sample;
    if (!last || sample.time - last.time > BLIND_AFTER || (read && changedShare(read, sample) > DISTURBANCE))
      this.isDisturbed = true;
    if (!this.resting || changedShare(this.resting, sample) > TREMOR || isRefocused(this.resting, sample))
      this.resting = sample;
    this.started ??= sample.time;
    const sinceRead = sample.time - (read?.time ?? this.started);
    const isSlow = last !== undefined && changedShare(last, sample) < DISTURBANCE / 2;
    if (sample.time - this.resting.time < STEADY_FOR) return isSlow && sinceRead > RESTLESS_TRY ? "due" : "moving";
    if (!read || this.isDisturbed || changedCells(read, sample) >= FEWEST_CHANGED || isRefocused(read, sample))
      return "due";
    return this.wantsAnotherTry && sinceRead > TRY_AGAIN ? "due" : "read";
  }

  /** Notes that the last sample's frame is being read. Tells whether the same paper must be there as the time before. */
  markRead(): boolean {
    const isSameScene = !this.isDisturbed;
    this.read = this.last;
    this.isDisturbed = false;
    return isSameScene;
  }
}
