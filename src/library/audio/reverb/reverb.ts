import type { ReverbPreset } from '../../acoustics/acoustics.js';
import { importOnDemand } from '../../core/files/import-on-demand.js';
import { tryInBackground } from '../../core/files/retries.js';
import { nextTask } from '../../core/slices.js';

/** A mono send in, the wet sound alone out, in stereo. Connect `output` yourself. */
export interface Reverb {
  readonly input: AudioNode;
  readonly output: AudioNode;
  /** Both may be connected at once, but nothing comes out until this has resolved. */
  readonly ready: Promise<void>;
  dispose(): void;
}

const responses = new WeakMap<BaseAudioContext, { [Preset in ReverbPreset]?: Promise<AudioBuffer> }>();

/**
 * One convolver, to be shared by every sound in rooms of this kind. Its response is computed once, over
 * several short tasks. Browsers rest it once its input has been silent for the length of its tail.
 *
 * @example
 * const hall = createReverb(context, 'hall');
 * send.connect(hall.input);
 * hall.output.connect(master);
 */
export function createReverb(context: BaseAudioContext, preset: ReverbPreset): Reverb {
  const node = new ConvolverNode(context, {
    disableNormalization: true,
    channelCount: 1,
    channelCountMode: 'explicit',
  });
  const lifetime = new AbortController();

  async function fill(): Promise<void> {
    const buffer = await responseFor(context, preset);
    // Taking a response is the dearest step, so each convolver does it in a task of its own.
    await nextTask();
    if (!lifetime.signal.aborted) node.buffer = buffer;
  }

  return {
    input: node,
    output: node,
    ready: tryInBackground(fill, lifetime.signal, (error) =>
      console.warn(`The ${preset} reverb could not be made, so it is dry. ${error}`),
    ),
    dispose() {
      lifetime.abort();
      node.disconnect();
      node.buffer = null;
    },
  };
}

function responseFor(context: BaseAudioContext, preset: ReverbPreset): Promise<AudioBuffer> {
  const made = responses.get(context) ?? {};
  responses.set(context, made);
  made[preset] ??= compute(preset, context.sampleRate).catch((error) => {
    made[preset] = undefined;
    throw error;
  });
  return made[preset];
}

async function compute(preset: ReverbPreset, sampleRate: number): Promise<AudioBuffer> {
  // An app with no rooms never fetches it.
  const { impulseResponse } = await importOnDemand(() => import('./impulse.js'));
  const work = impulseResponse(preset, sampleRate);
  let slice: ReturnType<typeof work.next>;
  do {
    await nextTask();
    slice = work.next();
  } while (!slice.done);
  const buffer = new AudioBuffer({ length: slice.value[0].length, numberOfChannels: 2, sampleRate });
  for (const [channel, samples] of slice.value.entries()) buffer.copyToChannel(samples, channel);
  return buffer;
}
