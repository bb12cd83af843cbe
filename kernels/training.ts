// The loops with which scripts/digits/train.mjs trains the digit network. They are not part of kernels.wasm.
// A layer's weights are one row of `width` floats for each input, and `width` is a multiple of 16.

function addScaled(to: usize, from: usize, by: v128, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(to + at, f32x4.add(v128.load(to + at), f32x4.mul(by, v128.load(from + at))));
  }
}

/** A convolution without padding, over a square of `side` with `depth` channels. */
export function convolve(
  input: usize,
  side: i32,
  depth: i32,
  span: i32,
  weights: usize,
  bias: usize,
  width: i32,
  output: usize,
): void {
  const out = side - span + 1;
  const bytes = <usize>(width << 2);
  for (let place = 0; place < out * out; place++) {
    for (let block: usize = 0; block < bytes; block += 64) {
      let a = v128.load(bias + block);
      let b = v128.load(bias + block, 16);
      let c = v128.load(bias + block, 32);
      let d = v128.load(bias + block, 48);
      let row = weights + block;
      for (let y = 0; y < span; y++) {
        const start = input + <usize>((((place / out + y) * side + (place % out)) * depth) << 2);
        const end = start + <usize>((span * depth) << 2);
        for (let at = start; at < end; at += 4, row += bytes) {
          const x = v128.load32_splat(at);
          a = f32x4.add(a, f32x4.mul(x, v128.load(row)));
          b = f32x4.add(b, f32x4.mul(x, v128.load(row, 16)));
          c = f32x4.add(c, f32x4.mul(x, v128.load(row, 32)));
          d = f32x4.add(d, f32x4.mul(x, v128.load(row, 48)));
        }
      }
      const to = output + <usize>place * bytes + block;
      v128.store(to, a);
      v128.store(to, b, 16);
      v128.store(to, c, 32);
      v128.store(to, d, 48);
    }
  }
}

/** The greatest of each `pool` by `pool` outputs, or zero. `winners` gets the place of each. */
export function keepGreatest(input: usize, side: i32, width: i32, pool: i32, output: usize, winners: usize): void {
  const out = side / pool;
  for (let place = 0; place < out * out; place++) {
    for (let channel = 0; channel < width; channel += 4) {
      let best = f32x4.splat(0);
      let winner = i32x4.splat(-1);
      for (let step = 0; step < pool * pool; step++) {
        const from = ((place / out) * pool + step / pool) * side + (place % out) * pool + (step % pool);
        const value = v128.load(input + <usize>((from * width + channel) << 2));
        winner = v128.bitselect(i32x4.splat(from), winner, f32x4.gt(value, best));
        best = f32x4.pmax(best, value);
      }
      v128.store(output + <usize>((place * width + channel) << 2), best);
      v128.store(winners + <usize>((place * width + channel) << 2), winner);
    }
  }
}

/**
 * Sends the error of each winning output back. Here `filters` and `slopes` have one row for each output channel,
 * since most outputs have no error. `inputError` is 0 for the first layer.
 */
export function sendBack(
  input: usize,
  side: i32,
  depth: i32,
  span: i32,
  filters: usize,
  slopes: usize,
  biasSlopes: usize,
  width: i32,
  error: usize,
  winners: usize,
  count: i32,
  inputError: usize,
): void {
  const out = side - span + 1;
  const run = <usize>((span * depth) << 2);
  for (let index = 0; index < count; index++) {
    const place = load<i32>(winners + <usize>(index << 2));
    if (place < 0) continue;
    const amount = load<f32>(error + <usize>(index << 2));
    const by = f32x4.splat(amount);
    const channel = <usize>(index % width);
    store<f32>(biasSlopes + (channel << 2), load<f32>(biasSlopes + (channel << 2)) + amount);
    for (let y = 0; y < span; y++) {
      const from = <usize>((((place / out + y) * side + (place % out)) * depth) << 2);
      const row = (channel * <usize>span + <usize>y) * run;
      const whole = run & ~15;
      addScaled(slopes + row, input + from, by, whole);
      for (let at = whole; at < run; at += 4) {
        store<f32>(slopes + row + at, load<f32>(slopes + row + at) + amount * load<f32>(input + from + at));
      }
      if (inputError) addScaled(inputError + from, filters + row, by, run);
    }
  }
}
