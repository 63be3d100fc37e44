import { type CachedParam, createCachedParam } from './cached-param.js';

/** The gains from one node to wherever it is heard. */
export interface Sends {
  /** Adds to what the next `commit` sends to `target`. */
  add(target: AudioNode, gain: number): void;
  /** Glides to the gains added since the last commit. With no `glide` it jumps, and drops the unused. */
  commit(now: number, glide: number): void;
  dispose(): void;
}

interface Send {
  node: GainNode;
  gain: CachedParam;
  wanted: number;
}

/** A route that is the same as last time costs no call to Web Audio. */
export function createSends(from: AudioNode): Sends {
  const sends = new Map<AudioNode, Send>();

  function connect(target: AudioNode): Send {
    const node = new GainNode(from.context, { gain: 0 });
    from.connect(node).connect(target);
    return { node, gain: createCachedParam(node.gain), wanted: 0 };
  }

  function drop(target: AudioNode, { node }: Send): void {
    from.disconnect(node);
    node.disconnect();
    sends.delete(target);
  }

  return {
    add(target, gain) {
      if (!(gain > 0)) return;
      const send = sends.get(target) ?? connect(target);
      send.wanted += gain;
      sends.set(target, send);
    },
    commit(now, glide) {
      for (const [target, send] of sends) {
        if (send.wanted > 0 || glide > 0) send.gain.set(send.wanted, now, glide);
        else drop(target, send);
        send.wanted = 0;
      }
    },
    dispose() {
      for (const [target, send] of sends) drop(target, send);
    },
  };
}
