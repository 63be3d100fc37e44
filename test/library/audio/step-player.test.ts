import { expect, test } from 'vitest';
import { createStepSounds } from '../../../src/library/audio/bank/step-sounds.js';
import { createStepPlayer } from '../../../src/library/audio/step-player.js';

const settle = () => new Promise(setImmediate);
/** Timers fire in order, so this outlasts the hold of every step before it. */
const outwait = () => new Promise((resolve) => setTimeout(resolve, 320));

/** Clips are named `surface/kind`, and arrive when told to. Stone's walk has. */
async function setUp() {
  const [played, warnings, sources, pending] = [[], [], [], new Map()];
  const kinds = (name) => [
    name,
    { walk: { variants: [`${name}/walk`] }, run: { variants: [`${name}/run`] } },
  ];
  const surfaces = {
    ...Object.fromEntries(['stone', 'gravel', 'grass'].map(kinds)),
    heath: { parent: 'lawn' },
  };
  const sounds = createStepSounds(
    { surfaces },
    {
      load: (path) => new Promise((resolve) => pending.set(path, resolve)),
      onError() {},
      parentOf: (name) => ({ drive: 'gravel', crust: 'lava' })[name],
    },
  );
  const mixer = {
    ears: { x: 5, y: 2, z: 7 },
    hasVoiceFor: () => true,
    play: (source) => sources.push(source),
  };
  let period: object | undefined;
  function setLive(isLive) {
    period = isLive ? {} : undefined;
  }
  const steps = createStepPlayer(
    sounds,
    mixer,
    () => period,
    played.push.bind(played),
    warnings.push.bind(warnings),
  );
  async function arrive(path) {
    await settle();
    pending.get(path)(path);
    await settle();
  }
  void sounds.whenAudible();
  await arrive('stone/walk');
  setLive(true);
  return {
    steps,
    setLive,
    sounds,
    played,
    warnings,
    sources,
    arrive,
    clips: () => played.map(({ clip }) => clip),
  };
}

test('a step waits for its own surface, of which any kind will do', async () => {
  const { steps, arrive, clips } = await setUp();
  steps.play('gravel');
  expect(clips()).toEqual([]);
  await arrive('gravel/walk');
  steps.play({ surface: 'drive', kind: 'run' });
  expect(clips()).toEqual(['gravel/walk', 'gravel/walk']);
});

test('a stand-in is never the first step, and later sounds only after the wait', async () => {
  const { steps, clips } = await setUp();
  steps.play('gravel');
  await outwait();
  expect(clips()).toEqual([]);
  steps.play('stone');
  steps.play('gravel');
  expect(clips()).toEqual(['stone/walk']);
  await outwait();
  expect(clips()).toEqual(['stone/walk', 'stone/walk']);
});

test('a step that is locked out, or paused as it waits, is never heard but fetches its clips', async () => {
  const { steps, setLive, arrive, clips } = await setUp();
  steps.play('grass');
  setLive(false);
  steps.play('gravel');
  setLive(true);
  await arrive('grass/walk');
  await arrive('gravel/walk');
  steps.play('gravel');
  expect(clips()).toEqual(['gravel/walk']);
});

test.each(['lawn', 'LAWN', ' Lawns ', 'lAwN', 'FrontLawn_02', 'heath'])('"%s" is grass', async (name) => {
  const { steps, arrive, clips, warnings } = await setUp();
  steps.play(name);
  await arrive('grass/walk');
  expect([clips(), warnings]).toEqual([['grass/walk'], []]);
});

test('an unknown surface is named once, even while locked, and sounds as the default at once', async () => {
  const { steps, setLive, sounds, warnings, clips } = await setUp();
  setLive(false);
  steps.play('gravle');
  expect(warnings).toEqual(['Unknown surface "gravle", so the default sounds. Did you mean "gravel"?']);
  setLive(true);
  for (const name of ['GRAVLE', 'snow']) steps.play({ surface: name, kind: 'run' });
  expect([clips(), warnings.length]).toEqual([['stone/walk', 'stone/walk'], 1]);
  expect(['drive', 'Oak', 'crust', ''].map(sounds.knows)).toEqual([true, true, false, false]);
});

test("a bare name is the listener's own whole step, and a whole one is passed on itself", async () => {
  const { steps, played, sources } = await setUp();
  steps.play('stone');
  const [{ step }] = played;
  const position = { x: 5, y: 1, z: 7 };
  expect(step).toEqual({
    surface: 'stone',
    kind: 'walk',
    foot: 'both',
    source: 'tag',
    position,
    time: 0,
    intensity: 1,
  });
  steps.play(step, { own: true });
  expect(played[1].step).toBe(step);
  expect(sources[0]).toEqual(sources[1]);
  for (const bad of [undefined, {}, 3]) expect(() => steps.play(bad)).toThrow(/needs the name of a surface/);
});
