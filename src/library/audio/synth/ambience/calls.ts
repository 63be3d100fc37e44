import { between, type Random } from '../../../core/random.js';
import { radiansPerSample, SAMPLE_RATE, toSamples } from '../../signal/signal.js';
import { addBand, type Curve, swell } from './air.js';

/** Adds a gliding tone, whose curves run over its own length. What passes the loop's end comes round. */
function addTone(out: Float32Array, start: number, seconds: number, hertz: Curve, gain: Curve): void {
  const [first, length] = [toSamples(start), toSamples(seconds)];
  let phase = 0;
  for (let i = 0; i < length; i++) {
    phase += radiansPerSample(hertz(i / length));
    out[(first + i) % out.length] += gain(i / length) * Math.sin(phase);
  }
}

/** A bubble rings for some thirty cycles, and rises in pitch as it nears the surface. */
function addBubble(out: Float32Array, start: number, hertz: number, rise: number, gain: number): void {
  const envelope: Curve = (at) => gain * Math.min(1, at * 40) * Math.exp(-6 * at);
  addTone(out, start, 0.015 + 55 / hertz, (at) => hertz * (1 + rise * at), envelope);
}

/** Each note lasts `seconds`, glides by the fraction `glide`, and is `step` times the pitch of the last. */
const SONGS = [
  { notes: 3, seconds: 0.17, gap: 0.09, hertz: 3300, glide: -0.22, step: 0.97, warble: 0.01 },
  { notes: 11, seconds: 0.04, gap: 0.03, hertz: 5000, glide: -0.3, step: 0.985, warble: 0 },
  { notes: 2, seconds: 0.3, gap: 0.07, hertz: 2700, glide: 0.06, step: 0.82, warble: 0.025 },
  { notes: 5, seconds: 0.08, gap: 0.07, hertz: 3000, glide: 0.4, step: 1.04, warble: 0.03 },
];
const PHRASES = 7;

/** Four birds, near and far, who take turns and rest at the loop point. */
export function birds(out: Float32Array, random: Random): void {
  const turnSeconds = (out.length / SAMPLE_RATE - 0.6) / PHRASES;
  for (let phrase = 0; phrase < PHRASES; phrase++) {
    const song = SONGS[(phrase * 3) % SONGS.length];
    const level = between(random, 0.35, 1);
    let start = 0.2 + phrase * turnSeconds + between(random, 0, turnSeconds - 1);
    for (let note = 0; note < song.notes; note++) {
      const pitch = song.hertz * song.step ** note * between(random, 0.98, 1.02);
      const hertz: Curve = (at) => pitch * (1 + song.glide * at * at + song.warble * Math.sin(45 * at));
      const gain = level * Math.sin((Math.PI * (note + 1)) / (song.notes + 1));
      // The call, then what comes back from the trees.
      for (const [delay, echoGain] of [
        [0, 1],
        [0.07, 0.15],
        [0.16, 0.06],
      ]) {
        addTone(
          out,
          start + delay,
          song.seconds,
          hertz,
          (at) => gain * echoGain * Math.sin(Math.PI * at) ** 2,
        );
      }
      start += song.seconds + song.gap * between(random, 0.85, 1.15);
    }
  }
}

const BUBBLES_PER_SECOND = 260;

/** Many small bubbles and a few large ones, over a soft rush. */
export function stream(out: Float32Array, random: Random): void {
  const seconds = out.length / SAMPLE_RATE;
  const surge = swell(random, 20);
  addBand(
    out,
    random,
    0.7,
    () => 1300,
    (at) => 0.04 + 0.04 * surge(at),
  );
  for (let i = 0; i < seconds * BUBBLES_PER_SECOND; i++) {
    const hertz = 380 * 12 ** Math.sqrt(random());
    const gain = random() ** 3 * Math.sqrt(600 / hertz);
    addBubble(out, random() * seconds, hertz, between(random, 0.1, 0.6), gain);
  }
}

/** Three leaks, each with its own pitch and pace. The room supplies the echo. */
export function drips(out: Float32Array, random: Random): void {
  const end = out.length / SAMPLE_RATE - 0.3;
  for (const [hertz, period, gain] of [
    [850, 2.6, 1],
    [1400, 1.7, 0.6],
    [2150, 1.15, 0.3],
  ]) {
    for (let at = between(random, 0.2, period); at < end; at += period * between(random, 0.75, 1.25)) {
      addBubble(out, at, 5000, 0, gain * 0.15);
      addBubble(out, at + 0.012, hertz * between(random, 0.9, 1.1), 1.1, gain * between(random, 0.6, 1));
    }
  }
}
