// Makes training examples: MNIST's digits distorted, forms that it lacks, and things that are no digit.
const SIZE = 40;
const INSET = 6;

/** Pen strokes on a grid of 0 to 9: each pair of figures is a point, across and then down. `~` rounds the corners. */
const DRAWN_DIGITS = [
  ["~501215185988858250"],
  ["5059", "246069", "156059", "235059 2989", "335059"],
  ["~122060825519 1989", "~1230707346281917375989"],
  ["~11508244 ~4486784918", "108044 ~4485885918"],
  ["601696 6069", "201585 7279", "301686 6469", "~10142575 7079"],
  ["802024 ~246486784918"],
  ["~70311518498875451627"],
  ["108049 2585", "12108039 3474", "108059 3595", "12108049"],
  ["~502013448769291744738050"],
  ["~8150201335648180 ~8086794918", "~8150201335648180 8079", "~81401224548180 ~808879391817"],
];
const DRAWN_OTHERS = [
  "195099 3676",
  "80101989 1565",
  "801019 1565",
  "1019 8089 1585",
  "1019 801589",
  "1910559099",
  "19108980",
  "1019 ~1070824515 3589",
  "1029547990",
  "1089 8019",
  "105990",
  "~101759879790",
  "1055 9055 5559",
  "1090 5059",
  "1019 ~1070836515",
  "~814012164988",
  "101989",
  "1019 ~15648689",
  "0309 ~04334549 ~45738589",
  "1319 ~15537589",
  "~12407254 5456 5859",
  "0595 5159",
  "0393 0696",
  "053990",
  "~1575824012175988",
  "3039 7079 0393 0696",
  "~7332152868 7389",
  "801589",
  "0009 0999",
  "009099",
  "0090990900",
];

export function examples(digits, random, { figureOf, inkAt, NO_DIGIT }) {
  const between = (low, high) => low + random() * (high - low);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const blank = () => ({ width: SIZE, height: SIZE, values: new Float32Array(SIZE * SIZE) });

  function paste(ink, { pixels }, right = 0, down = 0, strength = 1) {
    for (let at = 0; at < 784; at++) {
      if (pixels[at] === 0) continue;
      const to = (Math.floor(at / 28) + INSET + down) * SIZE + (at % 28) + INSET + right;
      ink.values[to] = Math.max(ink.values[to], (pixels[at] / 255) * strength);
    }
  }

  function stroke({ values }, points, radius) {
    for (let index = 1; index < points.length; index++) {
      const [x0, y0] = points[index - 1];
      const [x1, y1] = points[index];
      const length = (x1 - x0) ** 2 + (y1 - y0) ** 2 || 1;
      const from = (a, b) => Math.max(1, Math.floor(Math.min(a, b) - radius - 1));
      const to = (a, b) => Math.min(SIZE - 2, Math.max(a, b) + radius + 1);
      for (let y = from(y0, y1); y <= to(y0, y1); y++) {
        for (let x = from(x0, x1); x <= to(x0, x1); x++) {
          const along = Math.max(0, Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length));
          const away = Math.sqrt((x - x0 - along * (x1 - x0)) ** 2 + (y - y0 - along * (y1 - y0)) ** 2);
          values[y * SIZE + x] = Math.max(values[y * SIZE + x], Math.min(1, radius + 0.5 - away));
        }
      }
    }
  }

  const partWay = (a, b, share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
  const rounded = (points) => [
    points[0],
    ...points.slice(1).flatMap((to, index) => [partWay(points[index], to, 0.25), partWay(points[index], to, 0.75)]),
    points.at(-1),
  ];

  function draw(ink, shape) {
    const wide = between(1.2, 2.1);
    const radius = between(0.6, 1.5);
    const moved = new Map();
    const place = (pair) => {
      const point = [20 + (pair[0] - 4.5 + between(-0.6, 0.6)) * wide, 20 + (pair[1] - 4.5 + between(-0.5, 0.5)) * 2.2];
      return moved.get(pair) ?? moved.set(pair, point).get(pair);
    };
    for (const line of shape.split(" ")) {
      const points = line.match(/\d\d/g).map(place);
      stroke(ink, line.startsWith("~") ? rounded(rounded(points)) : points, radius);
    }
  }

  /** The middle of the ink in the first row that has some, from `row` down. */
  function inkFrom({ values }, row) {
    const first = values.findIndex((value, at) => at >= row * SIZE && value > 0.5);
    return [(first % SIZE) + 0.7, Math.floor(first / SIZE) + 0.5];
  }

  function makeEuropean(ink, label) {
    const radius = between(0.7, 1.3);
    if (label === 1) {
      const [x, y] = inkFrom(ink, 0);
      const slant = Math.max(0, x - inkFrom(ink, 20)[0]);
      const drop = between(4, 11);
      stroke(
        ink,
        [
          [x, y],
          [x - between(3.5, 7) - (slant * drop) / 10, y + drop],
        ],
        radius,
      );
    }
    if (label === 7) {
      const [x, y] = inkFrom(ink, Math.round(between(21, 23)));
      const tilt = between(-0.5, 1.5);
      stroke(
        ink,
        [
          [x - between(3, 6), y + tilt],
          [x + between(3, 6), y - tilt],
        ],
        radius,
      );
    }
  }

  function strike(ink, times) {
    for (let time = 0; time < times; time++) {
      const angle = between(-1.1, 1.1);
      const [x, y] = [Math.cos(angle) * between(10, 14), Math.sin(angle) * between(10, 14)];
      const middle = between(17, 23);
      stroke(
        ink,
        [
          [20 - x, middle - y],
          [20 + x, middle + y],
        ],
        between(0.6, 1.3),
      );
    }
  }

  function drawNoDigit(ink) {
    const kind = random();
    const digit = pick(digits);
    const shift = (most) => Math.round(between(-most, most));
    if (kind < 0.28) return draw(ink, pick(DRAWN_OTHERS));
    if (kind < 0.4) {
      const points = Array.from({ length: between(7, 20) }, () => [between(10, 30), between(9, 31)]);
      return stroke(ink, random() < 0.5 ? rounded(points) : points, between(0.6, 2));
    }
    if (kind < 0.65) {
      paste(ink, digit);
      // One line through a 1 or a 7 is a 7, or a 4.
      return strike(ink, Math.floor(between(digit.label === 1 || digit.label === 7 ? 2 : 1, 4)));
    }
    if (kind < 0.72) {
      paste(ink, digit, -6, shift(2));
      return paste(ink, pick(digits), 6, shift(2));
    }
    let other = pick(digits);
    while (other.label === digit.label || other.label === 1) other = pick(digits);
    paste(ink, digit, shift(3), shift(2));
    return paste(ink, other, shift(3), shift(2), between(0.7, 1));
  }

  function distorted(ink) {
    const turn = between(-0.17, 0.17);
    const shear = between(-0.2, 0.2);
    const wide = between(0.82, 1.22);
    const wave = () => {
      const [size, rate, phase] = [between(0, 1.1), between(0.12, 0.35), between(0, 7)];
      return Float32Array.from({ length: SIZE }, (_, at) => size * Math.sin(at * rate + phase));
    };
    const waves = [wave(), wave(), wave(), wave()];
    let result = blank();
    for (let y = 0; y < SIZE; y++) {
      for (let x = 0; x < SIZE; x++) {
        const u = 20 + (x - 20) * wide + (y - 20) * (shear - turn) + waves[0][y] + waves[1][x] / 2;
        const v = y + (x - 20) * turn + waves[2][x] + waves[3][y] / 2;
        result.values[y * SIZE + x] = inkAt(ink, u, v);
      }
    }
    if (random() < 0.4) result = blurred(result);
    // Thinner or thicker, as another pen or a copier makes it
    const floor = random() < 0.35 ? between(0, 0.45) : 0;
    const gain = random() < 0.4 ? between(1, 3) : 1;
    const { values } = result;
    for (let at = 0; at < values.length; at++) {
      if (values[at] > 0) values[at] = Math.max(0, Math.min(1, (values[at] - floor) * gain)) * between(0.85, 1);
    }
    return result;
  }

  function blurred({ values }) {
    const result = blank();
    for (let at = SIZE; at < SIZE * (SIZE - 1); at++) {
      result.values[at] = (values[at] + values[at - 1] + values[at + 1] + values[at - SIZE] + values[at + SIZE]) / 5;
    }
    return result;
  }

  return {
    plain(digit) {
      const ink = blank();
      paste(ink, digit);
      return figureOf(ink);
    },
    next() {
      const ink = blank();
      const kind = random();
      const digit = pick(digits);
      if (kind < 0.14) drawNoDigit(ink);
      else if (kind < 0.21) draw(ink, pick(DRAWN_DIGITS[digit.label]));
      else {
        paste(ink, digit);
        if (random() < 0.2) makeEuropean(ink, digit.label);
      }
      return { label: kind < 0.14 ? NO_DIGIT : digit.label, figure: figureOf(distorted(ink)) };
    },
  };
}
