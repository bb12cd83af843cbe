import type { Placement } from "../../run/scans/reading";
import { heap, kernels, Room } from "./kernels";
import { bent, cellAround, MESH, NODES } from "./mesh";
import { fitPerspective, inverse, type Perspective, project, type Sighting } from "./perspective";

const bendRoom = new Room();

/**
 * The shape of a page as it becomes known: a Kalman filter over the bend's mesh. It says how sure it is of each place,
 * so bubbles can be looked for where a neighbour cannot be mistaken for them. Only the latest one can learn.
 */
export class Surface implements Placement {
  readonly perspective: Perspective;
  readonly bend = new Float64Array(2 * NODES);
  private readonly backwards: Perspective;

  constructor(sightings: readonly Sighting[], error = 0.15) {
    this.perspective = fitPerspective(sightings);
    this.backwards = inverse(this.perspective);
    kernels.startSurface(MESH.columns, MESH.rows, MESH.spacing);
    for (const sighting of sightings) this.observe(sighting, error);
  }

  /** A standard deviation, in millimetres. */
  uncertaintyAt(x: number, y: number): number {
    const { node, across, down } = cellAround(x, y);
    return kernels.uncertaintyAt(node, across, down);
  }

  /** `error` is how far off the sighting may be, in millimetres. */
  observe([printed, seen]: Sighting, error: number): void {
    const { bend } = this;
    const found = project(this.backwards, ...seen);
    const expected = bent(bend, ...printed);
    const { node, across, down } = cellAround(...printed);
    const address = bendRoom.hold("doubles", bend);
    kernels.observe(node, across, down, found[0] - expected[0], found[1] - expected[1], error, address);
    bend.set(heap().doubles.subarray(address / 8, address / 8 + bend.length));
  }

  /** As it is stored: good enough for pictures, and short. */
  toPlacement(): Placement {
    const perspective = this.perspective.map((value) => Number(value.toPrecision(7)));
    if (this.bend.every((shift) => Math.abs(shift) < 0.25)) return { perspective };
    return { perspective, bend: Array.from(this.bend, (shift) => Math.round(shift * 10) / 10 + 0) };
  }
}
