import { createAudio } from 'footfall/audio';

const audio = await createAudio({ bank: new URLSearchParams(location.search).get('bank') ?? undefined });
await Promise.all([audio.load('gravel/walk'), audio.load('click')]);
window.heard = [];
audio.on('step', ({ clip }) => window.heard.push(clip));
const position = { x: 0, y: -1, z: 0 };
setInterval(
  () => audio.playStep({ surface: 'gravel', kind: 'walk', foot: 'left', intensity: 1, position }),
  500,
);
