// Decides when a camera's picture is worth reading, from small samples of its frames. Times are in milliseconds.

/** A cell of a sample is about as large as a bubble. */
export const COLUMNS = 160;
export const ROWS = 90;

/** A frame, reduced. */
export interface Sample {
  readonly time: number;
  readonly greys: ArrayLike<number>;
  /** How much fine detail its middle has. It climbs while the camera focuses. */
  readonly sharpness: number;
}

const STEADY_FOR = 180;
/** People may keep moving behind a sheet that is still. The reader refuses a frame that is blurred. */
const RESTLESS_TRY = 700;
/** A sheet in a hand keeps changing a little, and must leave the reader free for the next. */
const LOOK_AGAIN = 400;
/** A picture with an unreadable sheet is tried again this often, since its light may have changed. */
const TRY_AGAIN = 1000;
/** Without a sample for this long, anything may have happened. */
const BLIND_AFTER = 600;

/** The difference in grey that is no noise. */
const CLEAR_CHANGE = 24;
/** Two students' sheets may differ in one bubble. */
const FEWEST_CHANGED = 2;
/** Shares of the picture: too little to be a sheet that moves, and what changing a paper changes at once or in all. */
const SLIGHT = 0.01;
const SUDDEN = 0.08;
const THOROUGH = 0.2;
/** In cells from one sample to the next. A hand is never still, and this much does not blur a frame. */
const TREMOR = 0.55;
const FOCUSING = 1.25;

interface Change {
  readonly cells: number;
  readonly share: number;
  /** Roughly how many cells far the changed parts have moved, up to about 1. */
  readonly shift: number;
}

/** An edge that moves by half a cell changes that cell by half of the edge's contrast. */
function changeBetween({ greys: before }: Sample, { greys: after }: Sample): Change {
  let cells = 0;
  let differences = 0;
  let contrasts = 0;
  for (let at = COLUMNS; at < before.length - COLUMNS; at++) {
    const difference = Math.abs((before[at] ?? 0) - (after[at] ?? 0));
    if (difference <= CLEAR_CHANGE) continue;
    const around = [at, at - 1, at + 1, at - COLUMNS, at + COLUMNS].map((place) => before[place] ?? 0);
    cells++;
    differences += difference;
    contrasts += Math.max(...around) - Math.min(...around);
  }
  return { cells, share: cells / before.length, shift: differences / (contrasts + 1) };
}

const isSharper = (sample: Sample, than: Sample): boolean => sample.sharpness > FOCUSING * than.sharpness + 1;

export class Steadiness {
  private last?: Sample;
  /** The first of the samples in which nothing has moved, and the first in which not much has. */
  private resting?: Sample;
  private calm?: Sample;
  private read?: Sample;
  private isDisturbed = true;
  /** Set by whoever reads: the last picture had a sheet that could not be read. */
  wantsAnotherTry = false;

  /** `moving`, or else whether the picture is `due` to be read or has been. */
  see(sample: Sample): "moving" | "due" | "read" {
    const { last = sample, read } = this;
    const step = changeBetween(last, sample);
    const whole = read && changeBetween(read, sample);
    const isMoving = step.share > SLIGHT && step.shift > TREMOR;
    const isSudden = isMoving && step.share > SUDDEN;
    this.last = sample;
    this.isDisturbed ||= isSudden || sample.time - last.time > BLIND_AFTER || (whole?.share ?? 0) > THOROUGH;
    if (!this.resting || isMoving || isSharper(sample, this.resting)) this.resting = sample;
    if (!this.calm || isSudden) this.calm = sample;

    const sinceRead = sample.time - (read?.time ?? -Infinity);
    if (sample.time - this.resting.time < STEADY_FOR)
      return Math.min(sinceRead, sample.time - this.calm.time) > RESTLESS_TRY ? "due" : "moving";
    if (!whole || this.isDisturbed) return "due";
    if (whole.cells >= FEWEST_CHANGED || isSharper(sample, read)) return sinceRead > LOOK_AGAIN ? "due" : "read";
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
