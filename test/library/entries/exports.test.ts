import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as aframe from '../../../src/library/entries/aframe.js';
import * as audio from '../../../src/library/entries/audio.js';
import * as main from '../../../src/library/entries/index.js';
import * as inspector from '../../../src/library/entries/inspector.js';
import * as react from '../../../src/library/entries/react.js';
import * as steps from '../../../src/library/entries/steps.js';
import * as xr from '../../../src/library/entries/xr.js';
import { floor, worldOf } from '../world/scenes.js';

// Each name here is a promise to the library's users: add with care, and never remove.
const ENTRIES = [
  {
    file: 'src/library/entries/index.ts',
    module: main,
    values: 'PRESETS createWorld levelSurfaces',
    types: `Acoustics BusName Character CharacterEvents CharacterOptions CharacterState FootDownOptions
      Footstep Footsteps Footwear LevelRules Listenable LookRule Preset PresetName Probe ProbeHit ProbeOptions ResolvedSurface
      ReverbPreset RoomMix RoomShare SceneAcoustics StepKind StrokeRule SurfaceOptions SurfaceSource Vec3 Walker WalkerEvents
      WalkerOptions World WorldOptions`,
  },
  {
    file: 'src/library/entries/audio.ts',
    module: audio,
    values: 'createAudio createRandomizer',
    types: `AudioEvents AudioOptions Bus BusControls Draw FootstepAudio PlayOptions Quat Random Randomizer
      RandomizerOptions Range SoundHandle StepOptions`,
  },
  {
    file: 'src/library/entries/steps.ts',
    module: steps,
    values: 'addFootprints createFootsteps',
    types: `Follower FollowerEvents FollowOptions Footstep Footsteps FootstepsEvents FootstepsOptions Footwear GroundAnswer
      GroundCallback ResolvedSurface SurfaceOptions Explanation GroundIntersection SurfaceHit
      FollowerControls FollowerGait FootDownOptions`,
  },
  {
    file: 'src/library/entries/react.ts',
    module: react,
    values: 'Footsteps useFootsteps',
    types: 'FollowerHandle FootstepsHandle FootstepsProps FootstepsTarget UseFootstepsOptions',
    page: 'react',
  },
  {
    file: 'src/library/entries/inspector.ts',
    module: inspector,
    values: 'createInspector',
    types: 'Inspector InspectorOptions',
    page: 'inspector',
  },
  {
    file: 'src/library/entries/aframe.ts',
    module: aframe,
    values: '',
    types: 'FootstepsComponent FootstepsSystem',
    page: 'aframe',
  },
  {
    file: 'src/library/entries/xr.ts',
    module: xr,
    values: 'createSessionManager',
    types: `SessionEvents SessionManager SessionOptions SessionProblem SessionReason SessionRequest
      SessionState`,
  },
];

const words = (text) => (text.match(/\w+/g) ?? []).sort();
const keys = (object) => Object.keys(object).sort();
const read = (file) => readFileSync(new URL(`../../../${file}`, import.meta.url), 'utf8');

test.each(ENTRIES)(
  '$file exports what it promises, and the manual lists it',
  ({ file, module, values, types, page = 'library' }) => {
    const promised = words(`${values} ${types}`);
    expect(keys(module)).toEqual(words(values));
    const named = words(
      read(file).replace(/^(?:import |'use |register).*|from '.*';|\b(export|type)\b/gm, ''),
    );
    expect(named).toEqual(promised);
    expect(read(file)).not.toContain('*');
    const manual = read(`docs/library/${page}.md`);
    expect(promised.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  },
);

test('what the library hands out has its promised members and no others', async () => {
  const world = await worldOf([floor()]);
  expect(keys(world)).toEqual(
    words(
      'acoustics add addCharacter addWalker createProbe dispose footsteps remove setSurfaces step surfaceAt time',
    ),
  );
  expect(keys(world.acoustics)).toEqual(words('decayAt occlusion reverbs roomsAt'));
  expect(keys(world.addWalker())).toEqual(
    words(
      'carriedYaw crouch dispose face footwear grounded height jump move object on position preset stride teleport velocity weight',
    ),
  );
  expect(keys(world.addCharacter())).toEqual(
    words('dispose face footDown footwear moveTo on teleport weight'),
  );
  expect(keys(world.createProbe())).toEqual(words('cast exclude hit origin target'));
});

test('the randomizer works alone, with no audio', () => {
  const randomizer = audio.createRandomizer([{ id: 1 }, { id: 2 }], {
    mode: 'sequence',
    pitch: 2,
    volume: 1,
  });
  expect(keys(randomizer)).toEqual(words('next variants'));
  expect([randomizer.next(), randomizer.next()]).toEqual([
    { variant: { id: 1 }, pitch: 2, volume: 1 },
    { variant: { id: 2 }, pitch: 2, volume: 1 },
  ]);
});

test('the session manager works alone, with no world, renderer or page', async () => {
  const manager = xr.createSessionManager({ xr: undefined, attach() {} });
  expect(keys(manager)).toEqual(
    words(`checkSupport dispose enter exit frame maxRate message mode on paused presenting rate reason
      referenceSpaceType session setFlatFocus state supports`),
  );
  const pauses = [];
  manager.on('pause', (paused) => pauses.push(paused));
  manager.setFlatFocus(false);
  expect(pauses).toEqual([true]);
  expect(await manager.checkSupport()).toBe(false);
  expect(manager.message).toMatch(/WebXR/);
});
