import { checkNumber, checkPoint } from '../../core/checks.js';
import type { Playback } from '../bank/bank.js';
import type { TakeLayer } from '../bank/cues.js';
import type { Clip } from '../howler/clip.js';
import { checkPlayOptions, PLAY_DEFAULTS, type PlayOptions, type SoundHandle } from '../play-options.js';
import type { Loops } from './loops.js';
import type { Mixer } from './mixer.js';
import { createMotion } from './motion.js';
import { RANK, type Source } from './sound.js';

/** A sound's player is evicted after this long unused. */
const IDLE_SECONDS = 60;

/** One draw of a sound, with the bank's settings for it. */
export type Draw = Playback & { layers: readonly Omit<TakeLayer<Clip>, 'variant'>[] };

/** Sounds by name or address. */
export interface Catalogue {
  /** Undefined unless the sound has loaded. */
  draw(name: string): Draw | undefined;
  /** Resolves when it can be drawn, or never will be. */
  load(name: string): Promise<unknown>;
  evict(name: string): void;
}

export interface Players {
  play(name: string, options?: PlayOptions): SoundHandle;
  load(name: string): Promise<void>;
  /** Tells of a pause or lock and its end. One-shots asked for before or during it are never heard. */
  setLive(isLive: boolean): void;
  evictIdle(): void;
}

interface Player {
  /** Oldest first. */
  shots: Source[];
  /** Its loops, and plays that wait for it to load. */
  holds: number;
  usedAt: number;
}

/** A player for each sound in use, made at its first play, which keeps it to its polyphony. */
export function createPlayers(
  catalogue: Catalogue,
  mixer: Pick<Mixer, 'play' | 'isPlaying' | 'tell'>,
  loops: Pick<Loops, 'add' | 'remove'>,
  clock: () => number,
): Players {
  const players = new Map<string, Player>();
  /** A new object for each unbroken spell of live audio. */
  let spell: object | undefined;

  function use(name: string): Player {
    const player = players.get(name) ?? { shots: [], holds: 0, usedAt: 0 };
    player.usedAt = clock();
    players.set(name, player);
    return player;
  }

  async function load(name: string): Promise<void> {
    const player = use(name);
    player.holds++;
    await catalogue.load(name);
    player.holds--;
  }

  function start(player: Player, source: Source, draw: Draw, options: PlayOptions): void {
    const isLoop = source.rank === RANK.loop;
    const layers = draw.layers.map(({ clip, pitch, volume, delay }) => ({
      clip: isLoop ? clip.looped() : clip,
      rate: pitch * (options.pitch ?? PLAY_DEFAULTS.pitch),
      gain: volume,
      delay,
    }));
    if (isLoop) {
      player.holds++;
      loops.add(source, layers);
      return;
    }
    const polyphony = options.polyphony ?? draw.polyphony ?? PLAY_DEFAULTS.polyphony;
    player.shots = player.shots.filter((shot) => mixer.isPlaying(shot));
    player.shots.push(source);
    while (player.shots.length > polyphony) mixer.tell('fadeOut', player.shots.shift());
    for (const layer of layers) mixer.play(source, layer);
  }

  function play(name: string, given: PlayOptions = {}): SoundHandle {
    checkPlayOptions(name, given);
    const options = { ...given };
    const motion = options.position && createMotion();
    if (options.position) motion?.move(options.position, options.velocity, clock());
    const [player, askedIn] = [use(name), spell];
    const labels = { position: `The position of ${name}`, velocity: `The velocity of ${name}` };
    let volume = options.volume ?? PLAY_DEFAULTS.volume;
    let source: Source | undefined;
    let isStopped = false;

    function begin(draw: Draw | undefined): void {
      if (!draw || isStopped) return;
      const isLoop = options.loop ?? draw.loop ?? PLAY_DEFAULTS.loop;
      if (!isLoop && (!spell || spell !== askedIn)) return;
      const bus = options.bus ?? draw.bus ?? PLAY_DEFAULTS.bus;
      const rank = isLoop ? RANK.loop : RANK.effect;
      source = { rank, bus, position: motion?.position, motion, pan: options.pan, volume };
      start(player, source, draw, options);
    }

    const draw = catalogue.draw(name);
    if (draw) begin(draw);
    else void load(name).then(() => begin(catalogue.draw(name)));

    return {
      stop() {
        if (source?.rank === RANK.loop && !isStopped) {
          loops.remove(source);
          use(name).holds--;
        }
        isStopped = true;
        if (source) mixer.tell('fadeOut', source);
      },
      setPosition(position, velocity) {
        if (!motion) throw new RangeError(`${name} was played without a position, so it cannot be moved.`);
        checkPoint(position, labels.position);
        if (velocity) checkPoint(velocity, labels.velocity);
        motion.move(position, velocity, clock());
        if (source) mixer.tell('aim', source);
      },
      get volume() {
        return volume;
      },
      set volume(value) {
        checkNumber(value, `The volume of ${name}`, 0);
        volume = value;
        if (!source) return;
        source.volume = value;
        mixer.tell('relevel', source);
      },
    };
  }

  return {
    play,
    load,
    setLive(isLive) {
      spell = isLive ? {} : undefined;
    },
    evictIdle() {
      const now = clock();
      for (const [name, player] of players) {
        if (now - player.usedAt < IDLE_SECONDS) continue;
        if (player.holds > 0 || player.shots.some((shot) => mixer.isPlaying(shot))) player.usedAt = now;
        else if (players.delete(name)) catalogue.evict(name);
      }
    },
  };
}
