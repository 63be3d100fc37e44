const floats = (base64) => new Float32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer);

/** Waits until `seconds` have passed on the page's audio clock. */
export async function listenFor(page, seconds) {
  const until = (await page.evaluate(() => window.recorder.context.currentTime)) + seconds;
  await page.waitForFunction((time) => window.recorder.context.currentTime >= time, until, { polling: 20 });
}

/** Waits until all that has sounded so far has reached the page. On a busy machine that trails the clock. */
async function catchUp(page) {
  const now = await page.evaluate(() => window.recorder.context.currentTime);
  const isDelivered = (time) =>
    window.recorder.context.state !== 'running' ||
    (window.recorder.canPlace && window.recorder.delivered >= time);
  await page.waitForFunction(isDelivered, now, { polling: 10 });
}

/** What reached the speakers while `action` ran. `start` is the first sample's time on the audio clock. */
export async function record(page, action) {
  await page.waitForFunction(() => window.recorder.ready, null, { polling: 20 });
  await catchUp(page);
  await page.evaluate(() => {
    window.recorder.blocks = [];
  });
  await action();
  await catchUp(page);
  const take = await page.evaluate(() => window.recorder.take());
  const [left, right] = [floats(take.left), floats(take.right)];
  return { ...take, left, right, mono: left.map((sample, i) => (sample + right[i]) / 2) };
}

export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

export const rms = (samples) => Math.sqrt(samples.reduce((sum, s) => sum + s * s, 0) / (samples.length || 1));

/** A one-number measure of brightness: the frequency of a sine whose samples change as fast. */
export function brightnessHz(samples, rate) {
  const slope = samples.subarray(1).map((sample, i) => sample - samples[i]);
  return (Math.asin(Math.min(1, rms(slope) / rms(samples) / 2)) * rate) / Math.PI;
}

/** The sample indices at which a sound begins after at least `gapSeconds` below `threshold`. */
export function onsets(samples, rate, { threshold = 0.01, gapSeconds = 0.1 } = {}) {
  const found = [];
  let lastLoud = -Infinity;
  samples.forEach((sample, i) => {
    if (Math.abs(sample) < threshold) return;
    if (i - lastLoud > gapSeconds * rate) found.push(i);
    lastLoud = i;
  });
  return found;
}
