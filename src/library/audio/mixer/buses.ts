import { BUS_NAMES, type BusName, type ReverbPreset } from '../../acoustics/acoustics.js';
import { checkNumber } from '../../core/checks.js';
import type { BackendOutput } from '../howler/backend-output.js';
import { createReverbReturn, type ReverbReturn } from '../reverb/reverb-return.js';
import { FADE_GLIDE } from './fade.js';
import { createLimiter } from './limiter.js';

/** A fader over a group of sounds and their reverb. */
export interface Bus {
  /** A gain, 0 or more. Default 1. */
  volume: number;
  muted: boolean;
}

export type BusControls = Readonly<Record<BusName, Bus> & Record<string, Bus>>;

export interface Buses {
  readonly controls: BusControls;
  /** Where a bus takes its dry sound. A bus is made when it is first named. */
  dry(bus: string): AudioNode;
  /** Where a bus takes sound for a reverb. Each has its own, so that its fader reaches the tail. */
  wet(bus: string, preset: ReverbPreset): AudioNode;
  /** Makes these reverbs before they are needed, and resolves when they can sound. */
  prepare(presets: readonly ReverbPreset[]): Promise<unknown>;
  /** Shuts the reverbs until `reopenReverbs`. */
  silenceTails(): void;
  reopenReverbs(): void;
  /** Builds every bus again in the output's new context. The controls carry on. */
  rebuild(): void;
  dispose(): void;
}

interface BusNodes {
  fader: GainNode;
  returns: Map<ReverbPreset, ReverbReturn>;
}

/** Every bus feeds `master`, which feeds the output through the limiter. */
export function createBuses(output: Pick<BackendOutput, 'context' | 'node'>): Buses {
  let limiter = createLimiter(output.context, output.node);
  const nodesByBus = new Map<string, BusNodes>();
  const controls: Record<string, Bus> = Object.create(null);
  let isDisposed = false;

  function nodesOf(name: string): BusNodes {
    let nodes = nodesByBus.get(name);
    if (nodes) return nodes;
    controls[name] ??= createControl(name, () => nodesOf(name).fader);
    const { muted, volume } = controls[name];
    nodes = { fader: new GainNode(output.context, { gain: muted ? 0 : volume }), returns: new Map() };
    nodes.fader.connect(name === 'master' ? limiter.input : nodesOf('master').fader);
    nodesByBus.set(name, nodes);
    return nodes;
  }

  function returnOf(bus: string, preset: ReverbPreset): ReverbReturn {
    const { fader, returns } = nodesOf(bus);
    if (!returns.has(preset)) returns.set(preset, createReverbReturn(output.context, preset, fader));
    return returns.get(preset) as ReverbReturn;
  }

  function disconnect(): void {
    for (const { fader, returns } of nodesByBus.values()) {
      fader.disconnect();
      for (const each of returns.values()) each.dispose();
    }
    limiter.dispose();
  }

  for (const name of BUS_NAMES) nodesOf(name);
  return {
    controls: controls as BusControls,
    dry: (bus) => nodesOf(bus).fader,
    wet: (bus, preset) => returnOf(bus, preset).use(),
    prepare(presets) {
      // The sound of rooms may arrive after the end.
      if (isDisposed) return Promise.resolve();
      const names = [...nodesByBus.keys()].filter((name) => name !== 'master');
      return Promise.all(names.flatMap((name) => presets.map((preset) => returnOf(name, preset).ready())));
    },
    silenceTails() {
      for (const { returns } of nodesByBus.values()) for (const each of returns.values()) each.silence();
    },
    reopenReverbs() {
      for (const { returns } of nodesByBus.values()) for (const each of returns.values()) each.reopen();
    },
    rebuild() {
      disconnect();
      nodesByBus.clear();
      limiter = createLimiter(output.context, output.node);
      for (const name in controls) nodesOf(name);
    },
    dispose() {
      isDisposed = true;
      disconnect();
    },
  };
}

function createControl(name: string, faderOf: () => GainNode): Bus {
  let volume = 1;
  let isMuted = false;
  function apply(): void {
    const { gain, context } = faderOf();
    const level = isMuted ? 0 : volume;
    // A glide would wait for a stopped context, and let the first sound through at the old level.
    if (context.state === 'running') gain.setTargetAtTime(level, context.currentTime, FADE_GLIDE);
    else gain.setValueAtTime(level, context.currentTime);
  }
  return {
    get volume() {
      return volume;
    },
    set volume(value) {
      checkNumber(value, `The volume of the ${name} bus`, 0);
      volume = value;
      apply();
    },
    get muted() {
      return isMuted;
    },
    set muted(value) {
      isMuted = value;
      apply();
    },
  };
}
