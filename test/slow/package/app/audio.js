import { createAudio } from 'footfall/audio';

const query = new URLSearchParams(location.search);
const footwear = query.get('footwear') ?? undefined;
const audio = await createAudio({ bank: query.get('bank') ?? undefined, render: query.has('render') });
if (footwear) await audio.preload(['gravel'], { footwear });
await Promise.all([audio.load('gravel/walk'), audio.load('click')]);
window.heard = [];
audio.on('step', ({ clip }) => window.heard.push(clip));
const position = { x: 0, y: -1, z: 0 };
setInterval(
  () => audio.playStep({ surface: 'gravel', kind: 'walk', foot: 'left', intensity: 1, position, footwear }),
  500,
);
