import { lerp, type Vec3 } from '../../core/math.js';
import type { Backend } from '../howler/howler-backend.js';
import { createCachedParam } from './cached-param.js';
import { FADE_GLIDE, FADE_RENDERED_MS, FADE_SECONDS } from './fade.js';
import type { ListenerPose } from './head-space.js';
import type { ListenerOrientation } from './listener-orientation.js';
import { dopplerShift, type Motion } from './motion.js';
import type { VoiceState } from './priority.js';
import type { Router } from './routing.js';
import { createSends } from './sends.js';
import { type ClipLayer, distanceGain, RANK, type Rank, type Source } from './sound.js';
import { createSpatializer } from './spatializer.js';

/** What a wall leaves of a sound wholly behind it. */
const OCCLUDED = { hertz: 700, gain: 0.5 };
/** In decibels, as a low-pass takes it: no resonance. */
const FLAT_Q = -3;
/** The time constant in seconds with which rooms and walls take hold of a playing sound. */
const ROUTE_GLIDE = 0.06;
/** Two cents. A smaller change of rate is not worth a call. */
const LEAST_RATE_CHANGE = 0.001;
/** Voices are wired for this beforehand, which spares their first step the work. */
const OWN_STEP: Source = { rank: RANK.ownStep, bus: 'steps', volume: 1 };

/** What all voices share. */
export interface VoiceContext {
  readonly backend: Backend;
  readonly router: Router;
  readonly head: ListenerPose;
  readonly listenerOrientation: ListenerOrientation;
  readonly ears: Motion;
  /** The seconds by which motion is timed. */
  clock(): number;
}

/** One clip at a time: Howler's sound, a gain, a low-pass, a spatializer and sends. Times are on the audio clock. */
export interface Voice extends VoiceState {
  readonly source: Source | undefined;
  readonly layer: ClipLayer | undefined;
  alignment(direction: Vec3): number;
  /** Starts at once, `offset` seconds into the clip. */
  play(source: Source, layer: ClipLayer, offset: number, order: number, now: number): void;
  /** Follows a change of the source's or the head's place. */
  updatePosition(now: number): void;
  /** Follows a change of the source's volume. */
  updateGain(now: number): void;
  /** Asks again about rooms and walls. */
  updateRoutes(now: number): void;
  fadeOut(now: number): void;
  stop(): void;
  /** Stops, and takes its nodes out of the graph. */
  dispose(): void;
}

export function createVoice({
  backend,
  router,
  head,
  listenerOrientation,
  ears,
  clock,
}: VoiceContext): Voice {
  const { context } = backend.output;
  const openHertz = context.sampleRate / 2;
  const level = new GainNode(context);
  const lowPass = new BiquadFilterNode(context, { frequency: openHertz, Q: FLAT_Q });
  const output = new GainNode(context);
  level.connect(lowPass);
  const player = backend.createPlayer(level);
  const spatializer = createSpatializer(lowPass, output, head, listenerOrientation);
  const [panned, unpanned] = [createSends(output), createSends(lowPass)];
  const cutoff = createCachedParam(lowPass.frequency);
  let source = OWN_STEP;
  let layer: ClipLayer;
  let occlusion = 0;
  let gain = 0;
  let rate = 1;
  let startsAt = 0;
  let loudness = 0;
  let stopTimer: ReturnType<typeof setTimeout> | undefined;

  const wantedGain = (): number => source.volume * layer.gain * lerp(1, OCCLUDED.gain, occlusion);

  function wantedRate(): number {
    const { position, motion, rank } = source;
    if (!position || rank === RANK.ownStep) return layer.rate;
    const seconds = clock();
    return layer.rate * dopplerShift(ears, seconds, position, motion?.velocityAt(seconds));
  }

  function route(now: number, glide: number): void {
    occlusion = router.route(source, panned, unpanned);
    panned.commit(now, glide);
    unpanned.commit(now, glide);
    cutoff.set(openHertz * (OCCLUDED.hertz / openHertz) ** occlusion, now, glide);
  }

  function glideGain(now: number, glide: number): void {
    if (voice.isFading || gain === wantedGain()) return;
    gain = wantedGain();
    level.gain.setTargetAtTime(gain, now, glide);
  }

  const voice = {
    source: undefined as Source | undefined,
    layer: undefined as ClipLayer | undefined,
    endsAt: 0,
    isFading: false,
    rank: RANK.effect as Rank,
    order: 0,
    alignment: spatializer.alignment,
    // A step dies away, and its tail should not keep out a fresh one.
    loudnessAt: (now: number): number =>
      loudness * Math.min(1, (voice.endsAt - now) / (voice.endsAt - startsAt)),
    play(nextSource: Source, nextLayer: ClipLayer, offset: number, order: number, now: number): void {
      voice.stop();
      voice.source = source = nextSource;
      voice.layer = layer = nextLayer;
      const isLoop = source.rank === RANK.loop;
      spatializer.place(source);
      route(now, 0);
      rate = wantedRate();
      // A loop may come in anywhere in its wave, so it fades in.
      gain = isLoop ? 0 : wantedGain();
      const delay = isLoop ? 0 : (layer.delay ?? 0);
      level.gain.setValueAtTime(gain, now);
      player.play(layer.clip, rate, offset, delay);
      startsAt = now + delay;
      loudness = source.volume * distanceGain(source, head.position);
      voice.endsAt = isLoop ? Infinity : startsAt + layer.clip.seconds / rate;
      voice.isFading = false;
      voice.rank = source.rank;
      voice.order = order;
      if (isLoop) glideGain(context.currentTime, FADE_GLIDE);
    },
    updatePosition(now: number): void {
      if (!source.position) return;
      spatializer.aim(source.position);
      const next = wantedRate();
      if (voice.isFading || Math.abs(next / rate - 1) < LEAST_RATE_CHANGE) return;
      const from = Math.max(now, startsAt);
      voice.endsAt = from + ((voice.endsAt - from) * rate) / next;
      rate = next;
      player.setRate(rate);
    },
    updateGain: (now: number): void => glideGain(now, FADE_GLIDE),
    updateRoutes(now: number): void {
      if (voice.isFading || !source.position) return;
      route(now, ROUTE_GLIDE);
      glideGain(now, ROUTE_GLIDE);
    },
    fadeOut(now: number): void {
      if (voice.endsAt <= now || voice.isFading) return;
      voice.isFading = true;
      voice.endsAt = now + FADE_SECONDS;
      level.gain.setTargetAtTime(0, now, FADE_GLIDE);
      stopTimer = setTimeout(player.stop, FADE_RENDERED_MS);
    },
    stop(): void {
      clearTimeout(stopTimer);
      player.stop();
      voice.endsAt = 0;
    },
    dispose(): void {
      voice.stop();
      for (const part of [spatializer, panned, unpanned]) part.dispose();
      for (const node of [level, lowPass, output]) node.disconnect();
    },
  };
  route(0, 0);
  return voice;
}
