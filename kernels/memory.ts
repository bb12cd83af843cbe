/** A vector that starts within a block may end this far beyond it. */
const SLACK = 64;

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes + SLACK);
}

export function release(address: usize): void {
  heap.free(address);
}

export function zeroed(bytes: i32): usize {
  const address = allocate(bytes);
  memory.fill(address, 0, bytes + SLACK);
  return address;
}

/** Where a kernel leaves its numbers if it has several. */
export const RESULTS = memory.data(256, 16);

export function report(index: i32, value: f64): void {
  store<f64>(RESULTS + index * 8, value);
}

export function byteAt(bytes: usize, index: i32): i32 {
  return load<u8>(bytes + index);
}

export function wordAt(words: usize, index: i32): i32 {
  return load<i32>(words + index * 4);
}

export function floatAt(floats: usize, index: i32): f32 {
  return load<f32>(floats + index * 4);
}

export function doubleAt(doubles: usize, index: i32): f64 {
  return load<f64>(doubles + index * 8);
}

/** The float that would be at `rank` if all were sorted. It changes their order. */
export function valueAtRank(floats: usize, count: i32, rank: i32): f32 {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = floatAt(floats, rank);
    let left = low;
    let right = high;
    while (left <= right) {
      while (floatAt(floats, left) < pivot) left++;
      while (floatAt(floats, right) > pivot) right--;
      if (left > right) break;
      const moved = floatAt(floats, left);
      store<f32>(floats + 4 * left++, floatAt(floats, right));
      store<f32>(floats + 4 * right--, moved);
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return floatAt(floats, rank);
}
