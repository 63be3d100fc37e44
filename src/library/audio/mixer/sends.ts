import { type CachedParam, createCachedParam } from './cached-param.js';

/** The gains from one node to wherever it is heard. */
export interface Sends {
  /** Adds to what the next `commit` sends to `target`. */
  add(target: AudioNode, gain: number): void;
  /** Glides to the gains added since the last commit. With no `glide` it jumps, and drops the unused. */
  commit(now: number, glide: number): void;
}

interface Send {
  target: AudioNode;
  node: GainNode;
  gain: CachedParam;
  wanted: number;
}

/** A route that is the same as last time costs no call to Web Audio. */
export function createSends(from: AudioNode): Sends {
  const sends: Send[] = [];
  return {
    add(target, gain) {
      if (!(gain > 0)) return;
      for (const send of sends) {
        if (send.target !== target) continue;
        send.wanted += gain;
        return;
      }
      const node = new GainNode(from.context, { gain: 0 });
      from.connect(node).connect(target);
      sends.push({ target, node, gain: createCachedParam(node.gain), wanted: gain });
    },
    commit(now, glide) {
      for (let i = sends.length - 1; i >= 0; i--) {
        const send = sends[i];
        if (send.wanted > 0 || glide > 0) send.gain.set(send.wanted, now, glide);
        else {
          from.disconnect(send.node);
          send.node.disconnect();
          sends.splice(i, 1);
        }
        send.wanted = 0;
      }
    },
  };
}
