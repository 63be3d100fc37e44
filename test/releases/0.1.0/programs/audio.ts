// `createAudio`, with every type, option and member. Runs in a page that has had a click.
import { createWorld, type Footstep } from 'footfall';
import {
  type AudioEvents,
  type AudioOptions,
  type Bus,
  type BusControls,
  createAudio,
  type FootstepAudio,
  type PlayOptions,
  type Quat,
  type SoundHandle,
  type StepOptions,
} from 'footfall/audio';
import { BoxGeometry, Mesh } from 'three';
import { at, check, same, until } from './check.js';

/** The last twentieth of a second that reached the speakers. */
type Speakers = () => { left: number[]; right: number[]; rate: number };

const SURFACES = 'stone tile wood metal grate glass carpet grass leaves dirt gravel sand mud snow ice water';
const KINDS = ['walk', 'run', 'sneak', 'jump', 'land', 'scuff'] as const;

const level = (samples: number[]): number => Math.max(0, ...samples.map(Math.abs));

function stepOn(surface: string, kind: Footstep['kind'] = 'walk'): Footstep {
  return { kind, surface, foot: 'left', source: 'tag', position: at(0, 0, 0), time: 0, intensity: 1 };
}

/** Steps until one sounds a clip that `isWanted`, since steps are dropped while audio wakes. */
async function hear(
  audio: FootstepAudio,
  step: Footstep,
  isWanted = (clip: string): boolean => clip !== '',
  options?: StepOptions,
): Promise<void> {
  let played: AudioEvents['step'] | undefined;
  const stop = audio.on('step', (event) => {
    played = event;
  });
  await until(() => {
    audio.playStep(step, options);
    return played?.step.surface === step.surface && isWanted(played.clip);
  }, `${step.surface} sounds its ${step.kind}`);
  stop();
}

function warningsOf(audio: FootstepAudio): string[] {
  const warnings: string[] = [];
  audio.on('warning', (warning) => warnings.push(warning));
  return warnings;
}

/** The bank that comes with the package, whatever its clips have become. */
export async function defaultBank(_data: string, speakers: Speakers): Promise<string> {
  const audio = await createAudio();
  const warnings = warningsOf(audio);
  await audio.preload(['gravel']);
  await audio.load('wood/impact');
  for (const surface of SURFACES.split(' ')) await hear(audio, stepOn(surface));
  await until(() => {
    audio.playStep(stepOn('gravel'));
    return level(speakers().left) > 0.001;
  }, 'a step reaches the speakers');
  same(warnings, [], 'the warnings');
  audio.dispose();
  return 'done';
}

/** This release's bank file. */
export async function releasedBank(data: string): Promise<string> {
  const audio = await createAudio({ bank: `${data}bank.json` });
  const warnings = warningsOf(audio);
  await audio.preload();
  for (const surface of SURFACES.split(' ')) {
    for (const kind of KINDS) {
      await hear(audio, stepOn(surface, kind), (clip) => clip.startsWith(`${surface}/${kind}-`));
    }
  }
  for (const name of ['wood/impact', 'wind', 'pistol']) await audio.load(name);
  same(warnings, [], 'the warnings');
  audio.dispose();
  return 'done';
}

export async function mixer(data: string, speakers: Speakers): Promise<string> {
  const world = await createWorld(new Mesh(new BoxGeometry(1, 1, 1).translate(0, -9, 0)));
  let draws = 0;
  const options: AudioOptions = {
    bank: new URL('yard/bank.json', data),
    acoustics: world.acoustics,
    parentOf: (surface) => (surface === 'moss' ? 'grass' : undefined),
    random: () => (draws++ * 0.37) % 1,
  };
  const audio = await createAudio(options);
  const warnings = warningsOf(audio);
  audio.unlock();
  await audio.preload();
  check(audio.acoustics === world.acoustics, 'the acoustics are kept');
  const ahead: Quat = { x: 0, y: 0, z: 0, w: 1 };
  audio.setListener(at(0, 1.6, 0), ahead, at(0, 0, 0));
  await hear(audio, stepOn('gravel'), (clip) => clip === 'tap.wav', { own: true });
  await hear(audio, stepOn('moss'), (clip) => clip === 'thud.wav', { own: false });
  check(draws > 0, 'the given random is used');

  const loudest = (): number => Math.max(level(speakers().left), level(speakers().right));
  const sounds = (what: string) => until(() => loudest() > 0.005, `${what} sounds`);
  const silences = (what: string) => until(() => loudest() < 0.0005, `${what} silences`);
  const leans = (loud: 'left' | 'right', quiet: 'left' | 'right') =>
    until(() => {
      const heard = speakers();
      return level(heard[loud]) > 0.005 && level(heard[loud]) > 1.1 * level(heard[quiet]);
    }, `the sound is on the ${loud}`);
  await silences('standing');

  // The tone is at 440 Hz.
  const tone = new URL('yard/tone.wav', data);
  await audio.load(tone);
  const plain: PlayOptions = { loop: true, pan: -1, volume: 0.8, pitch: 2, bus: 'mine', polyphony: 1 };
  const handle: SoundHandle = audio.play(tone, plain);
  await leans('left', 'right');
  await until(() => {
    const { left, rate } = speakers();
    const rises = left.filter((sample, i) => sample > 0 && left[i - 1] <= 0).length;
    return Math.abs((rises * rate) / left.length - 880) < 60;
  }, 'the tone is an octave up');

  const buses: BusControls = audio.buses;
  const mine: Bus = buses.mine;
  for (const bus of [buses.master, buses.steps, buses.effects, buses.ambience, mine]) {
    same([bus.volume, bus.muted], [1, false], 'a new bus');
  }
  const switches: [string, object, object, object][] = [
    ['a mute', mine, { muted: true }, { muted: false }],
    ['the master fader', buses.master, { volume: 0 }, { volume: 1 }],
    ["the handle's volume", handle, { volume: 0 }, { volume: 1 }],
    ['a pause', audio, { paused: true }, { paused: false }],
  ];
  for (const [what, target, off, on] of switches) {
    Object.assign(target, off);
    await silences(what);
    Object.assign(target, on);
    await sounds(`the loop after ${what}`);
  }
  handle.stop();
  await silences('stopping');

  const placed = audio.play('tone', { position: at(1, 1.6, 0), velocity: at(0, 0, 0) });
  await leans('right', 'left');
  placed.setPosition(at(-1, 1.6, 0), at(0, 0, 0));
  await leans('left', 'right');
  audio.setListener(at(0, 1.6, 0), { x: 0, y: 1, z: 0, w: 0 });
  await leans('right', 'left');

  same(warnings, [], 'the warnings');
  await audio.load(`${data}yard/missing.wav`);
  await until(() => warnings.some((warning) => warning.includes('missing.wav')), 'a missing file is named');
  audio.acoustics = undefined;
  world.dispose();
  audio.dispose();
  return 'done';
}
