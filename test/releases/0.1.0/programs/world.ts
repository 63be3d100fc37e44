// Every export, type, option and member of `footfall`. Runs in Node.
import {
  type Acoustics,
  type BusName,
  type Character,
  type CharacterEvents,
  type CharacterOptions,
  type CharacterState,
  createWorld,
  type FootDownOptions,
  type Footstep,
  type LevelRules,
  type Listenable,
  levelSurfaces,
  PRESETS,
  type Preset,
  type PresetName,
  type Probe,
  type ProbeHit,
  type ProbeOptions,
  type ResolvedSurface,
  type ReverbPreset,
  type RoomMix,
  type RoomShare,
  type StepKind,
  type SurfaceOptions,
  type SurfaceSource,
  type Vec3,
  type Walker,
  type WalkerEvents,
  type WalkerOptions,
  type World,
  type WorldOptions,
} from 'footfall';
import { BoxGeometry, Float32BufferAttribute, Group, Mesh, MeshBasicMaterial } from 'three';
import { at, check, near, same } from './check.js';

const scene = new Group();
function box(size: [number, number, number], { x, y, z }: Vec3, tags = {}, name = '', material = '') {
  const mesh = new Mesh(new BoxGeometry(...size), new MeshBasicMaterial({ name: material }));
  mesh.position.set(x, y, z);
  scene.add(Object.assign(mesh, { name, userData: tags }));
  return mesh;
}
/** Lanes lie side by side along x, and each runs 100 m along z. */
const lane = (x: number, tags = {}, name = '', material = '') =>
  box([4, 1, 100], at(x, -0.5, 0), tags, name, material);

const gravel = lane(0, { surface: 'gravel' });
lane(4, {}, 'Floor_sand');
lane(8, {}, '', 'WoodMaterial');
lane(12, {}, 'Jetty');
lane(16, {}, '', 'Material.004');
lane(20, { layer: 'roofs' });
lane(24);
const painted = lane(28, { paint: 'grass, dirt, sand, snow' }).geometry;
const colours = Array.from({ length: painted.attributes.position.count }, () => [0.75, 0.25, 0]);
painted.setAttribute('color', new Float32BufferAttribute(colours.flat(), 3));
lane(32, { surface: 'stone' });
box([4, 0.2, 3], at(32, 0, 0), { area: true, surface: 'water' });
box([4, 1, 4], at(24, -0.5, 52), { surface: 'snow' });
const room = box([6, 4, 6], at(50, 2, 0), {
  area: true,
  reverb: 'cave',
  amount: 0.7,
  uniformity: 0.2,
  bus: 'ambience',
});
const wall = box([1, 20, 20], at(70, 0, 0), { surface: 'metal' });
const platform = box([4, 1, 4], at(90, -0.5, 0), { surface: 'metal', body: 'moving' });
box([1, 1, 1], at(0, 0.5, 40), { body: 'none', surface: 'glass' });

const surfaces: SurfaceOptions = {
  parents: { heather: 'grass' },
  rules: { materials: { 'Material.004': 'heather' }, objects: { Jetty: 'wood' } },
  layers: { roofs: 'tile' },
  defaultSurface: 'dirt',
  keepLastSurface: true,
};
const shares: number[] = [];
const options: WorldOptions = {
  surfaces,
  onProgress: (share) => shares.push(share),
  signal: new AbortController().signal,
};
const world: World = await createWorld(scene, options);
same(shares.at(-1), 1, 'the last progress');
const cancelled = await createWorld(scene, { signal: AbortSignal.abort('stop') }).catch((reason) => reason);
same(cancelled, 'stop', 'what a cancelled build rejects with');

function run(seconds: number, each = (): void => {}): void {
  for (let tick = 0; tick < seconds * 60; tick++) {
    each();
    world.step(1 / 60);
  }
}
function listen(feet: Listenable<CharacterEvents>): Footstep[] {
  const steps: Footstep[] = [];
  feet.on('footstep', (step) => steps.push(step));
  return steps;
}
function hasKinds(steps: Footstep[], ...kinds: StepKind[]): void {
  const heard = steps.splice(0).map(({ kind }) => kind);
  for (const kind of kinds) check(heard.includes(kind), `${kind} is among [${heard}]`);
}

// Surfaces
const named: [number, string, SurfaceSource][] = [
  [0, 'gravel', 'tag'],
  [4, 'sand', 'name'],
  [8, 'wood', 'material'],
  [12, 'wood', 'rule'],
  [16, 'heather', 'rule'],
  [20, 'tile', 'layer'],
  [24, 'dirt', 'default'],
  [28, 'grass', 'paint'],
  [32, 'water', 'area'],
];
function checkSurfaces(): void {
  for (const [x, surface, source] of named) {
    const ground: ResolvedSurface | null = world.surfaceAt(at(x, 1, 0));
    same([ground?.surface, ground?.source], [surface, source], `the ground at x = ${x}`);
  }
}
checkSurfaces();
near(world.surfaceAt(at(28, 0, 0))?.blend?.dirt, 0.25, 'the share of dirt');
same(world.surfaceAt(at(-50, 0, 0)), null, 'the ground in the void');
same(world.surfaceAt(at(0, 1.5, 40))?.surface, 'gravel', 'the ground under a mesh with no body');
world.setSurfaces({ defaultSurface: 'ice' });
same(world.surfaceAt(at(24, 0, 0))?.surface, 'ice', 'the new default');
const level: LevelRules = {
  surfaces: surfaces.parents,
  rules: { ...surfaces.rules, layers: surfaces.layers },
  defaultSurface: 'dirt',
  keepLastSurface: true,
};
world.setSurfaces(levelSurfaces(level));
checkSurfaces();

// Walkers
for (const name of ['natural', 'arcade'] satisfies PresetName[]) {
  const preset: Preset = PRESETS[name];
  check(preset.crouchSpeed < preset.walkSpeed && preset.walkSpeed < preset.sprintSpeed, 'speeds rise');
  check(preset.jumpSpeed > 0 && preset.acceleration > 0 && preset.deceleration > 0, 'rates are positive');
}
const walker: Walker = world.addWalker();
const steps = listen(walker);
same(walker.preset, 'natural', 'the default preset');
walker.face({ x: 0, z: -1 });
walker.move({ x: 0, z: -1.4 });
run(3);
near(world.time, 3, 'the time');
near(walker.position.z, -4.1, 'the distance walked', 0.4);
near(walker.velocity.z, -1.4, 'the velocity');
check(walker.grounded && walker.stride > 2, 'it strides on the ground');
check(steps.length >= 3 && steps.length <= 9, 'three seconds take a few steps');
steps.forEach(({ kind, foot, surface, source, position, time, intensity }, i) => {
  same([kind, surface, source], ['walk', 'gravel', 'tag'], 'a step');
  check(foot !== steps[i - 1]?.foot, 'feet alternate');
  check(position.x < 0 === (foot === 'left'), 'each foot keeps its side');
  check(time > 0 && time <= world.time && intensity > 0 && intensity <= 1, 'time and intensity are in range');
});
walker.move({ x: 0, z: -4 });
run(2);
walker.move({ x: 0, z: 0 });
run(1);
walker.jump();
run(2);
hasKinds(steps, 'run', 'scuff', 'jump', 'land');
const standing = walker.height;
walker.crouch(true);
walker.move({ x: 0, z: -0.9 });
run(2);
hasKinds(steps, 'sneak');
check(walker.height < standing, 'crouching lowers the head');
walker.crouch(false);

const arrivals: WalkerEvents['teleport'][] = [];
const stop = walker.on('teleport', (position) => arrivals.push(position));
walker.teleport(at(32, 0, 1));
stop();
walker.move({ x: 0, z: -1.4 });
run(4);
check(
  steps.some(({ surface, wet }) => surface === 'stone' && wet?.surface === 'water' && wet.amount > 0),
  'feet carry water',
);
walker.teleport(at(28, 0, 0));
run(2);
near(steps.at(-1)?.blend?.grass, 0.75, "a step's share of grass");
same(arrivals.length, 1, 'the count of teleports heard');
near(arrivals[0].x, 32, 'the arrival');
walker.teleport(at(24, 0, 53));
run(5);
check(walker.position.z < 48, 'it has left the snow');
same(steps.at(-1)?.surface, 'snow', 'the surface kept');
walker.move({ x: 0, z: 0 });
run(1);
walker.teleport(at(90, 0, 0));
run(0.5);
run(1, () => platform.rotateY(0.5 / 60));
near(walker.carriedYaw, 0.5, 'the turn ridden');
walker.preset = 'arcade';
same(walker.preset, 'arcade', 'the preset set');
walker.move({ x: 1, z: 0 });
walker.dispose();
steps.length = 0;
run(1);
same(steps, [], 'what a disposed walker emits');

const tuned: WalkerOptions = {
  position: at(4, 0, 0),
  preset: 'arcade',
  acceleration: 1,
  deceleration: 1,
  jumpSpeed: 2,
};
const pair = [world.addWalker(tuned), world.addWalker({ position: at(8, 0, 0), preset: 'arcade' })];
const [slow, quick] = pair;
near(slow.position.x, 4, 'the start');
same(slow.preset, 'arcade', 'the preset given');
for (const one of pair) one.move({ x: 0, z: 3 });
run(1);
check(slow.velocity.z < quick.velocity.z - 0.5, 'acceleration counts');
for (const one of pair) one.move({ x: 0, z: 0 });
run(0.5);
check(slow.velocity.z > quick.velocity.z + 0.5, 'deceleration counts');
for (const one of pair) one.jump();
run(0.3);
check(slow.position.y < quick.position.y - 0.3, 'jumpSpeed counts');

// Characters
const character: Character = world.addCharacter();
const heard = listen(character);
const feet = at(12, 0, 0);
function stroll(who: Character, state?: CharacterState): void {
  run(3, () => {
    feet.z -= 1.4 / 60;
    who.moveTo(feet, state);
  });
}
character.teleport(feet);
character.face({ x: 0, z: -1 });
stroll(character);
same(heard.at(-1)?.surface, 'wood', "a character's surface");
hasKinds(heard, 'walk');
stroll(character, { grounded: true, crouching: true });
hasKinds(heard, 'sneak');
character.dispose();

const byAnimation: CharacterOptions = { animated: true };
const animated = world.addCharacter(byAnimation);
const downs = listen(animated);
stroll(animated);
check(!downs.some(({ kind }) => kind === 'walk'), 'positions give an animated character no steps');
const hard: FootDownOptions = { kind: 'run', intensity: 0.25 };
animated.footDown('left', feet, hard);
const down = downs.at(-1);
same([down?.foot, down?.kind, down?.intensity, down?.surface], ['left', 'run', 0.25, 'wood'], 'a foot down');

// Probes
const downward: ProbeOptions = { origin: at(0.3, 2, 0), target: at(0.3, -2, 0) };
const probe: Probe = world.createProbe(downward);
const hit: ProbeHit | null = probe.hit;
check(hit?.object === gravel && hit.material === gravel.material && hit.collider, 'the floor is hit');
same([hit.surface, hit.source, hit.instance], ['gravel', 'tag', null], 'the hit');
check(hit.triangle === 4 || hit.triangle === 5, "the triangle is one of the box's top");
near(hit.point.y, 0, 'the point');
near(hit.normal.y, 1, 'the normal');
near(hit.distance, 2, 'the distance');
probe.exclude.add(gravel);
same(probe.cast(), null, 'a hit on what is excluded');
probe.origin.x = probe.target.x = 28;
near(probe.cast()?.blend?.grass, 0.75, "a hit's share of grass");
const cast = (more: ProbeOptions, from?: Vec3, to?: Vec3) =>
  world.createProbe({ ...downward, ...more }).cast(from, to);
for (const misses of [{ exclude: [gravel] }, { layers: ['roofs'] }, { bodies: false }]) {
  check(cast(misses) === null, `${Object.keys(misses)} makes a miss`);
}
same(cast({ layers: ['roofs'] }, at(20, 1, 0), at(20, -1, 0))?.surface, 'tile', 'a hit on a layer');
check(cast({ areas: true }, at(50, 9, 0), at(50, 1, 0))?.object === room, 'an area is hit');
const outward = [at(70, 1, 0), at(75, 1, 0)] as const;
check(cast({ backFaces: true }, ...outward)?.object === wall, 'a back face is hit');
check(cast({ backFaces: false }, ...outward) === null, 'a back face is passed');
same(cast({ hitFromInside: true }, ...outward)?.distance, 0, 'the distance from inside');

// Rooms and walls
const acoustics: Acoustics = world.acoustics;
const mix: RoomMix = acoustics.roomsAt(at(50, 1, 0));
const share: RoomShare = mix.rooms[0];
const [reverb, bus]: [ReverbPreset, BusName] = ['cave', 'ambience'];
same(
  [mix.count, share.reverb, share.bus, share.amount, share.uniformity, share.weight],
  [1, reverb, bus, 0.7, 0.2, 1],
  'the room',
);
check(acoustics.reverbs.includes(reverb), 'the reverb is listed');
check(acoustics.occlusion(at(67, 1, 0), at(73, 1, 0)) > 0.5, 'a wall muffles');
same(acoustics.occlusion(at(0, 1, 0), at(4, 1, 0)), 0, 'the occlusion in plain view');

world.dispose();
check(gravel.parent === scene, 'disposing leaves the scene');
console.log('done');
