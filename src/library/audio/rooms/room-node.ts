import { createRoomProcessor, type RoomMessage } from './room-processor.js';

/** The listener's own room, and two others. */
export const TAILS = 3;

/** The rooms of one bus. */
export interface RoomNode {
  /** Where to send for each tail, and then for the early reflections. */
  readonly inputs: readonly AudioNode[];
  post(message: RoomMessage): void;
  dispose(): void;
}

const NAME = 'footfall-rooms';
const loaded = new WeakMap<BaseAudioContext, Promise<void>>();

/** Rejects where there are no audio worklets, as on a plain `http:` page, or where a policy forbids `blob:` scripts. */
export async function loadRoomNode(context: BaseAudioContext): Promise<void> {
  if (!loaded.has(context)) {
    const script = `registerProcessor('${NAME}', class extends AudioWorkletProcessor {
      rooms = (${createRoomProcessor})(sampleRate);
      constructor() { super(); this.port.onmessage = ({ data }) => this.rooms.receive(data); }
      process(inputs, outputs) { return this.rooms.process(inputs, outputs); }
    });`;
    const address = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    loaded.set(
      context,
      context.audioWorklet.addModule(address).finally(() => URL.revokeObjectURL(address)),
    );
  }
  await loaded.get(context);
}

export function createRoomNode(output: AudioNode, onError: () => void): RoomNode {
  const { context } = output;
  const node = new AudioWorkletNode(context, NAME, {
    numberOfInputs: TAILS + 1,
    outputChannelCount: [2],
    channelCount: 1,
    channelCountMode: 'explicit',
  });
  node.onprocessorerror = onError;
  node.connect(output);
  const inputs = Array.from({ length: TAILS + 1 }, (_, input) => {
    const gain = new GainNode(context);
    gain.connect(node, 0, input);
    return gain;
  });
  return {
    inputs,
    post: (message) => node.port.postMessage(message),
    dispose() {
      node.onprocessorerror = null;
      node.port.postMessage({ command: 'close' });
      for (const each of [...inputs, node]) each.disconnect();
    },
  };
}
