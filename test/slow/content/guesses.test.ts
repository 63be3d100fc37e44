import { expect, test } from 'vitest';
import { closeEditor, openEditor } from '../../browser/support/editor.js';
import { listenFor, onsets, record, rms } from '../../browser/support/recording.js';
import { openLevel, start, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();
const UPRIGHT = [Math.SQRT1_2, 0, 0, Math.SQRT1_2];

/** Squares along -z: a collider, then grass, then water, all on sand. */
function marsh() {
  const corners = [-1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0, -1].map((each) => each / 2);
  const paint = (...baseColorFactor) => ({ doubleSided: true, pbrMetallicRoughness: { baseColorFactor } });
  const materials = [
    { name: 'Sand', ...paint(0.7, 0.6, 0.3, 1) },
    paint(1, 0, 1, 1),
    { name: 'GrassBlades', alphaMode: 'MASK', ...paint(0.1, 0.5, 0.1, 1) },
    { name: 'Water', alphaMode: 'BLEND', ...paint(0.1, 0.3, 0.8, 0.5) },
  ];
  const nodes = [
    { mesh: 0, scale: [40, 1, 40] },
    { mesh: 1, name: 'Floor_collider', translation: [0, 0.1, 0], scale: [4, 1, 4] },
    ...[3, 3.5, 4].map((z) => ({
      mesh: 2,
      translation: [0, 0.3, -z],
      rotation: UPRIGHT,
      scale: [2, 1, 0.6],
    })),
    { mesh: 3, translation: [0, 0.6, -12], scale: [12, 1, 14] },
  ];
  const data = Buffer.from(new Float32Array(corners).buffer).toString('base64');
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: nodes.map((_, index) => index) }],
    nodes,
    materials,
    meshes: materials.map((_, material) => ({ primitives: [{ attributes: { POSITION: 0 }, material }] })),
    accessors: [
      {
        bufferView: 0,
        componentType: 5126,
        count: 6,
        type: 'VEC3',
        min: [-0.5, 0, -0.5],
        max: [0.5, 0, 0.5],
      },
    ],
    bufferViews: [{ buffer: 0, byteLength: 72 }],
    buffers: [{ byteLength: 72, uri: `data:application/octet-stream;base64,${data}` }],
  });
}

test('an untagged model is walked over a collider, through grass and into water, and each is heard', async () => {
  browser.serve('marsh.gltf', marsh());
  const file = { version: 1, model: 'marsh.gltf', scale: 1, spawn: { position: [0, 0.1, 0] } };
  const level = browser.serve('marsh.json', JSON.stringify(file));
  const page = await openLevel(browser, level);
  const panel = await openEditor(page);
  await panel.getByText('Small floors, roofs and plants').click();
  for (const words of ['a collider', 'foliage, walked through', 'waded'])
    await panel.getByText(words).waitFor();
  await closeEditor(page);

  await start(page);
  await page.keyboard.down('w');
  await until(page, () => steps.some(({ depth }) => depth > 0.59));
  await page.keyboard.up('w');
  await until(page, () => footfall.walker.velocity.z === 0);
  const made = await page.evaluate(() => steps);
  expect(made[0]).toMatchObject({ surface: 'sand', position: { y: expect.closeTo(0.1) } });
  expect(made.some(({ surface, rustle }) => surface === 'sand' && rustle?.surface === 'grass')).toBe(true);

  await page.evaluate(() => footfall.audio.preload(['stone', 'grass', 'water']));
  await page.evaluate(() => Object.assign(footfall.audio.buses.ambience, { muted: true }));
  /** Some steps, as a function that gives their mean level between two times after the footfall. */
  async function hear(more, seconds, takeCount = 3) {
    const takes = [];
    for (let count = 0; count < takeCount; count++) {
      const { mono, rate } = await record(page, async () => {
        await page.evaluate((own) => {
          footfall.audio.playStep({
            kind: 'walk',
            intensity: 0.7,
            position: footfall.walker.position,
            ...own,
          });
        }, more);
        await listenFor(page, seconds);
      });
      takes.push({ samples: mono.subarray(onsets(mono, rate)[0]), rate });
    }
    return (from, to) => rms(takes.map(({ samples, rate }) => rms(samples.subarray(from * rate, to * rate))));
  }
  await listenFor(page, 1);
  // Leaves sound once the strike has died away. In a walk the other foot pushes off just then, in a jump none does.
  const stone = { surface: 'stone', kind: 'jump' };
  const bare = await hear(stone, 0.6);
  const brushed = await hear({ ...stone, rustle: { surface: 'grass', amount: 1 } }, 0.6);
  expect(brushed(0.16, 0.3), 'over the tail of the stone').toBeGreaterThan(3 * bare(0.16, 0.3));
  expect(brushed(0.16, 0.3), 'within 24 dB of the strike').toBeGreaterThan(brushed(0, 0.05) / 16);

  // The tails of water's variants differ tenfold, so three draws are no fair mean.
  const shallow = await hear({ surface: 'water', depth: 0.05 }, 0.9, 6);
  const deep = await hear({ surface: 'water', depth: 0.8 }, 1.1, 6);
  expect(deep(0.55, 0.7), 'the wash outlasts a splash').toBeGreaterThan(2 * shallow(0.55, 0.7));
});
