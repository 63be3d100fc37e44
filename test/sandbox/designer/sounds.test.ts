import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { SOUND_KINDS } from '../../../src/library/audio/bank/bank.js';
import { checkBank } from '../../../src/library/audio/bank/read-bank.js';
import { renderJob } from '../../../src/library/audio/rendering/render-job.js';
import { renderTask } from '../../../src/library/audio/rendering/render-task.js';
import { createPool } from '../../../src/library/core/pool.js';
import { createDesignedSounds, DRAFT } from '../../../src/sandbox/designer/designed-sounds.js';
import { withRenderedDesigns } from '../../../src/sandbox/designer/export-designs.js';
import { createPreviewer } from '../../../src/sandbox/designer/previewer.js';
import { wavPack } from '../../../src/sandbox/designer/wav-pack.js';
import { clipPaths } from '../../../src/sandbox/project/bank/bank-clips.js';
import { exportFiles } from '../../../src/sandbox/project/export.js';

const BANK = JSON.parse(readFileSync('sounds/bank.json', 'utf8'));
const PIER = { base: 'wood', creak: 1 };
const BOOTS = { footwear: 'boots', weight: 90 };
/** A renderer whose clips are their jobs. */
const describeJob = async (job) => new TextEncoder().encode(JSON.stringify(job));
const text = (bytes) => new TextDecoder().decode(bytes);

test("a design at rest renders its base's very clip, and a moved one another", () => {
  const path = 'wood/walk-02.mp3';
  const render = (design) => Buffer.from(renderJob({ path, design }));
  expect(render({ base: 'wood' }).equals(render(undefined))).toBe(true);
  expect(render(PIER).equals(render(undefined))).toBe(false);
});

test('a saved design is a surface with the tuning of its base, whose clips change their path with it', async () => {
  const changed = vi.fn();
  const sounds = createDesignedSounds(describeJob, changed);
  const walkOf = (design) => {
    sounds.setDesigns({ Pier: design });
    return checkBank(sounds.addTo(BANK)).surfaces.Pier.walk;
  };
  const walk = walkOf(PIER);
  expect({ ...walk, variants: [] }).toEqual({ ...BANK.surfaces.wood.walk, variants: [] });
  const job = { path: 'wood/walk-03.mp3', design: PIER };
  expect(sounds.jobOf(walk.variants[2])).toEqual(job);
  expect(JSON.parse(text(await sounds.readClip(walk.variants[2])))).toEqual(job);
  expect(sounds.readClip(job.path)).toBeUndefined();
  expect(walkOf({ ...PIER })).toEqual(walk);
  expect(changed).toHaveBeenCalledTimes(1);
  expect(walkOf({ ...PIER, creak: 0.5 }).variants).not.toContain(walk.variants[0]);
});

test("a new draft waits for one clip at most, and the old one's are never rendered", async () => {
  const rendered = [];
  const pool = createPool();
  function run(job) {
    rendered.push(`${job.design.creak} ${job.path} ${job.wearer.footwear}`);
    return new Promise((resolve) => setImmediate(() => resolve(describeJob(job))));
  }
  const sounds = createDesignedSounds(
    (job, options) => pool.run({ ...renderTask, run }, job, options),
    () => {},
  );
  await sounds.setDraft(PIER, BOOTS);
  const draft = sounds.addTo(BANK).surfaces[DRAFT];
  const stale = Promise.allSettled([...draft.run.variants, ...draft.walk.variants].map(sounds.readClip));
  await sounds.setDraft({ ...PIER, creak: 0.5 }, BOOTS);
  await stale;
  expect(rendered).toEqual([
    '1 wood/walk-01.mp3 boots',
    '1 wood/run-01.mp3 boots',
    '0.5 wood/walk-01.mp3 boots',
  ]);
});

test('a drag prepares only the latest design, and ends with a preview of it', async () => {
  vi.useFakeTimers();
  const prepared = [];
  const previewed = [];
  let isWalking = false;
  const hear = createPreviewer({
    prepare: async (design) => void prepared.push(design),
    preview: () => previewed.push(prepared.at(-1)),
    isWalking: () => isWalking,
  });
  for (const design of 'abcd') hear(design);
  await vi.runAllTimersAsync();
  isWalking = true;
  hear('e');
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect(prepared).toEqual(['a', 'd', 'e']);
  expect(previewed).toEqual(['a', 'd']);
});

test("the WAV pack has each kind in a folder, for the player's footwear and weight", async () => {
  const { name, files } = await wavPack('../Old: Pier?', PIER, BOOTS, describeJob);
  const byPath = new Map(files.map(({ path, bytes }) => [path, text(bytes)]));
  expect(name).toBe('boots_old_pier');
  expect(new Set(files.map(({ path }) => path.split('/')[0]))).toEqual(
    new Set([...SOUND_KINDS, 'README.txt']),
  );
  expect(JSON.parse(byPath.get('run/boots_old_pier_run_02.wav'))).toEqual({
    path: 'wood/run-02.mp3',
    design: PIER,
    wearer: BOOTS,
  });
  expect(byPath.get('README.txt')).toContain('free of any licence');
});

test('an export holds each design in the level, and as clips that any bank reader finds', async () => {
  const designs = { 'a?': PIER, 'a!': { base: 'snow', depth: 1 } };
  const bank = {
    version: 1,
    surfaces: { wood: BANK.surfaces.wood, 'A?': { walk: { variants: ['old.wav'] } } },
  };
  const sounds = withRenderedDesigns({ bank, readClip: async () => new Uint8Array(1) }, designs, describeJob);
  const { files, warnings } = await exportFiles(
    { address: 'https://a.test/l.json', file: { version: 1, designs } },
    sounds,
  );
  const read = (wanted) => text(files.find(({ path }) => path === wanted).bytes);
  const exported = checkBank(JSON.parse(read('sounds/bank.json')));
  expect(warnings).toEqual([]);
  expect(JSON.parse(read('level.json')).designs).toEqual(designs);
  expect(Object.keys(exported.surfaces)).toEqual(['wood', 'a?', 'a!']);
  for (const [name, design] of Object.entries(designs)) {
    const paths = clipPaths({ surfaces: { one: exported.surfaces[name] } });
    expect(paths.length).toBeGreaterThan(SOUND_KINDS.length);
    for (const path of paths) expect(JSON.parse(read(`sounds/${path}`)).design).toEqual(design);
  }
});
