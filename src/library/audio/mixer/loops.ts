import type { Mixer } from './mixer.js';
import { type ClipLayer, distanceGain, type Source } from './sound.js';

/** Clips that loop at once. The rest wait, unheard and at no cost, until they are among the loudest. */
const MOST_LOOPS = 10;
/** -50 dB. */
const FAINTEST_LOOP = 0.003;
/** A playing loop counts as this much louder, so that two alike do not trade places. */
const PLAYING_BIAS = 1.4;

/** Loops outlive their voices: through pauses, locked audio and crowds. */
export interface Loops {
  readonly count: number;
  add(source: Source, layers: readonly ClipLayer[]): void;
  remove(source: Source): void;
  /** Gives the loudest their voices, if audio is live. */
  update(): void;
  /** Starts or stops the clock by which loops go round, so that they resume where they paused. */
  setLive(isLive: boolean): void;
}

interface Loop {
  source: Source;
  layers: readonly ClipLayer[];
  beganAt: number;
  loudness: number;
}

const loudestFirst = (a: Loop, b: Loop): number => b.loudness - a.loudness;

export function createLoops(
  mixer: Pick<Mixer, 'ears' | 'play' | 'isPlaying' | 'updateVoices'>,
  clock: { readonly currentTime: number },
): Loops {
  const loops: Loop[] = [];
  let stoppedAt: number | undefined = clock.currentTime;
  let lostSeconds = 0;
  const liveTime = (): number => (stoppedAt ?? clock.currentTime) - lostSeconds;

  function playLayers({ source, layers, beganAt }: Loop): void {
    for (const layer of layers) {
      const seconds = liveTime() - beganAt - (layer.delay ?? 0);
      if (seconds < 0 || mixer.isPlaying(source, layer)) continue;
      mixer.play(source, layer, (seconds * layer.rate) % layer.clip.seconds);
    }
  }

  function update(): void {
    if (stoppedAt !== undefined) return;
    for (const loop of loops) {
      const { source } = loop;
      loop.loudness =
        source.volume * distanceGain(source, mixer.ears) * (mixer.isPlaying(source) ? PLAYING_BIAS : 1);
    }
    let clips = 0;
    for (const loop of loops.sort(loudestFirst)) {
      clips += loop.layers.length;
      if (clips <= MOST_LOOPS && loop.loudness >= FAINTEST_LOOP) playLayers(loop);
      else mixer.updateVoices('fadeOut', loop.source);
    }
  }

  return {
    get count() {
      return loops.length;
    },
    add(source, layers) {
      loops.push({ source, layers, beganAt: liveTime(), loudness: 0 });
      update();
    },
    remove(source) {
      const index = loops.findIndex((loop) => loop.source === source);
      if (index >= 0) loops.splice(index, 1);
    },
    update,
    setLive(isLive) {
      lostSeconds = clock.currentTime - liveTime();
      stoppedAt = isLive ? undefined : clock.currentTime;
      update();
    },
  };
}
