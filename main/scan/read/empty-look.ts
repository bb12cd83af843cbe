// What an unmarked bubble looks like in this very scan, learned from the page's own, letter by letter.
import { type Address, heap, kernels, Room } from "./kernels";
import { cellsThat, MOAT, type Patch, PATCH_BYTES, WITHIN } from "./patches";
import { quantile } from "./pixels";

export interface EmptyLook {
  readonly darkness: Address;
  /** From 0 to 1: how well ink would show in each cell. It does not on the ring, or on a dark letter. */
  readonly clarity: Address;
}

const MOST_EXAMPLES = 24;
const FEWEST_EXAMPLES = 3;

const lookRoom = new Room();
const exampleRoom = new Room();

function learn(look: EmptyLook, examples: readonly Patch[]): EmptyLook {
  const stride = Math.max(1, examples.length / MOST_EXAMPLES);
  const chosen: Address[] = [];
  for (let index = 0; index < examples.length; index += stride)
    chosen.push((examples[Math.floor(index)] as Patch).darkness);
  kernels.learnLook(exampleRoom.hold("words", chosen), chosen.length, look.darkness, look.clarity);
  return look;
}

/** With no empty bubble on a page, the ring and the letter are left out by their places. */
function assume(look: EmptyLook): EmptyLook {
  const { bytes, floats } = heap();
  for (const start of [look.darkness, look.clarity]) bytes.fill(0, start, start + PATCH_BYTES);
  for (const cell of cellsThat(
    (x, y, radius) => (Math.max(Math.abs(x), Math.abs(y)) > 0.45 && radius < 0.75) || radius > 1.2,
  ))
    floats[look.clarity / 4 + cell] = 1;
  return look;
}

/** The looks are good until the next page's are learned. */
export function emptyLooks(patches: readonly Patch[]): (patch: Patch) => EmptyLook {
  let next = lookRoom.reserve((new Set(patches.map(({ label }) => label)).size + 1) * 2 * PATCH_BYTES);
  function newLook(): EmptyLook {
    next += 2 * PATCH_BYTES;
    return { darkness: next - 2 * PATCH_BYTES, clarity: next - PATCH_BYTES };
  }
  const measured = patches.map((patch) => ({
    patch,
    moat: kernels.meanOver(patch.darkness, MOAT),
    within: kernels.meanOver(patch.darkness, WITHIN),
  }));
  const bare = Math.min(
    0.15,
    quantile(
      measured.map(({ moat }) => moat),
      0.2,
    ),
  );
  const plain = measured.filter(
    ({ patch, moat, within }) => patch.isInView && moat < bare + 0.04 && within < bare + 0.3,
  );
  const lightest = (group: typeof plain): Patch[] => {
    const limit =
      quantile(
        group.map(({ within }) => within),
        0.3,
      ) + 0.035;
    return group.filter(({ within }) => within < limit).map(({ patch }) => patch);
  };
  const anyLetter = plain.length
    ? learn(
        newLook(),
        plain.map(({ patch }) => patch),
      )
    : assume(newLook());
  const looks = new Map<string, EmptyLook>();
  return ({ label }) => {
    let look = looks.get(label);
    if (!look) {
      const examples = lightest(plain.filter(({ patch }) => patch.label === label));
      look = examples.length >= FEWEST_EXAMPLES ? learn(newLook(), examples) : anyLetter;
      looks.set(label, look);
    }
    return look;
  };
}
