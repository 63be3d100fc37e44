/** A square of one channel. Each measure of it here is the same after a quarter turn or a flip. */
export interface Plane {
  side: number;
  values: Float32Array;
}

/** Contrast below this share of the mean is rounding, and must not pass for a pattern. */
const FAINT = 0.002;
const BLOCK = 8;

export function halve({ side, values }: Plane): Plane {
  const half = side / 2;
  const small = new Float32Array(half * half);
  for (let y = 0; y < half; y++) {
    for (let x = 0; x < half; x++) {
      const at = 2 * (y * side + x);
      small[y * half + x] = (values[at] + values[at + 1] + values[at + side] + values[at + side + 1]) / 4;
    }
  }
  return { side: half, values: small };
}

/** How strong the edges are, whether they run one way or two, and whether they are thin, dark or rare. */
export function describeGrain({ side, values }: Plane, out: number[]): void {
  const across = side / BLOCK;
  const blocks = new Float32Array(3 * across * across);
  let [slope, energy, gridX, gridY, bend2, bend3, bend4] = [0, 0, 0, 0, 0, 0, 0];
  for (let y = 1; y < side - 1; y++) {
    for (let x = 1; x < side - 1; x++) {
      const at = y * side + x;
      const dx = (values[at + 1] - values[at - 1]) / 2;
      const dy = (values[at + side] - values[at - side]) / 2;
      const square = dx * dx + dy * dy + 1e-12;
      const cos = dx * dx - dy * dy;
      const sin = 2 * dx * dy;
      const block = 3 * (Math.floor(y / BLOCK) * across + Math.floor(x / BLOCK));
      blocks[block] += square;
      blocks[block + 1] += cos;
      blocks[block + 2] += sin;
      slope += Math.sqrt(square);
      energy += square;
      gridX += (cos * cos - sin * sin) / square;
      gridY += (2 * cos * sin) / square;
      const bend = values[at] - (values[at + 1] + values[at - 1] + values[at + side] + values[at - side]) / 4;
      bend2 += bend * bend;
      bend3 += bend * bend * bend;
      bend4 += bend * bend * bend * bend;
    }
  }
  const count = (side - 2) ** 2;
  const total = energy + count * FAINT ** 2;
  let [cos, sin, local, evenness] = [0, 0, 0, 0];
  for (let block = 0; block < blocks.length; block += 3) {
    cos += blocks[block + 1];
    sin += blocks[block + 2];
    local += Math.hypot(blocks[block + 1], blocks[block + 2]) / (blocks[block] + (BLOCK * FAINT) ** 2);
    evenness += Math.sqrt(blocks[block] / total);
  }
  const bend = Math.sqrt(bend2 / count) + FAINT;
  out.push(
    Math.log(slope / count + FAINT),
    slope / Math.sqrt(count * total),
    Math.hypot(cos, sin) / total,
    Math.hypot(gridX, gridY) / total,
    local / across ** 2,
    evenness / across,
    Math.log(bend ** 2 / (total / count)),
    Math.asinh(bend3 / count / bend ** 3),
    Math.log1p(bend4 / count / bend ** 4),
  );
}

/** How many of each pixel's eight neighbours are lighter, and whether those lie together: local binary patterns. */
export function describeSpots({ side, values }: Plane, out: number[]): void {
  const ring = [1, side + 1, side, side - 1, -1, -side - 1, -side, 1 - side];
  const counts = new Array<number>(10).fill(0);
  for (let y = 1; y < side - 1; y++) {
    for (let x = 1; x < side - 1; x++) {
      const at = y * side + x;
      const least = values[at] + 2 * FAINT;
      let lighter = 0;
      let changes = 0;
      let was = values[at + ring[7]] > least;
      for (let next = 0; next < 8; next++) {
        const is = values[at + ring[next]] > least;
        if (is) lighter++;
        if (is !== was) changes++;
        was = is;
      }
      counts[changes <= 2 ? lighter : 9]++;
    }
  }
  out.push(...counts.map((count) => Math.sqrt(count) / (side - 2)));
}

/** Joints that cross the whole patch, as between planks and tiles: first along the way that has the most. */
export function describeLines({ side, values }: Plane, out: number[]): void {
  const [rows, columns] = [new Float32Array(side), new Float32Array(side)];
  let spread = 0;
  for (let at = 0; at < values.length; at++) {
    rows[Math.floor(at / side)] += values[at] / side;
    columns[at % side] += values[at] / side;
    spread += (values[at] - 1) ** 2 / values.length;
  }
  const ways = [rows, columns].map((means) => {
    const joints = means.slice(2, -2).map((mean, at) => mean - (means[at] + means[at + 4]) / 2);
    const moment = (power: number): number =>
      joints.reduce((sum, joint) => sum + joint ** power, 0) / joints.length;
    const size = Math.sqrt(moment(2)) + FAINT / 2;
    let repeat = 0;
    for (let lag = 5; lag < side / 2 + 2; lag++) {
      let sum = 0;
      for (let at = lag; at < joints.length; at++) sum += joints[at] * joints[at - lag];
      repeat = Math.max(repeat, sum / joints.length / size ** 2);
    }
    const share = Math.log(size / (Math.sqrt(spread) + 4 * FAINT));
    return [share, Math.asinh(moment(3) / size ** 3), Math.log1p(moment(4) / size ** 4), repeat];
  });
  out.push(...ways.sort((one, other) => other[0] - one[0]).flat());
}
