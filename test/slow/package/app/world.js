import { createWorld } from 'footfall';
import { createAudio } from 'footfall/audio';
import { Quaternion } from 'three';
import { createFloor, report } from './hero.js';

const world = await createWorld(createFloor());
const audio = await createAudio({ acoustics: world.acoustics });
const walker = world.addWalker({ position: { x: 0, y: 0.5, z: 0 } });
walker.on('footstep', audio.playStep);
await audio.load('gravel/walk');
report(audio);

setInterval(() => {
  walker.move({ x: 1.4 * Math.cos(world.time / 2), z: 1.4 * Math.sin(world.time / 2) });
  world.step(1 / 60);
  audio.setListener({ ...walker.position, y: walker.position.y + 1.6 }, new Quaternion());
}, 1000 / 60);
