import { Vector3 } from 'three';
import { tryInBackground } from '../core/files/retries.js';
import type { Vec3 } from '../core/math.js';
import { runInSlices, type Work } from '../core/slices.js';
import { footprintOf } from '../ground/geometry/bounds.js';
import type { GroundPart } from '../ground/ground.js';
import { loadClassifier, loadedClassifier } from '../surfaces/looks/load-classifier.js';
import { drawnMeshOf } from '../surfaces/looks/triangle-reader.js';
import { createPrefetcher, floorsAround, type Person } from '../surfaces/resolver/prefetcher.js';
import { warnOfUnmatchedRules } from '../surfaces/resolver/unmatched-rules.js';
import { numberScene } from '../surfaces/rule-keys.js';
import { usesKeys } from '../surfaces/table.js';
import type { Engine } from './engine.js';
import type { Footing } from './footing/footing.js';

/** The work that is done before a foot needs it: floors are classified, and their clips fetched. */
export interface LookAhead {
  /** Reads the ground, and classifies what is likely to be stepped on first. */
  load(hasAudio: boolean): Promise<void>;
  warmUp(): Promise<void>;
  /** Queues the work that is due. */
  update(seconds: number): void;
  /** Has the rules checked against the scene again. */
  onNewRules(): void;
  loadLooks(): Promise<void>;
}

/** A floor takes a few hundred. No step waits for its floor's look, so the largest floors are done while loading. */
const LOADING_LOOK_STEPS = 5000;
/** A model may arrive after its rules, so these are checked once there has been ground for this long. */
const RULES_PATIENCE_SECONDS = 1;

export function createLookAhead<Part extends GroundPart>(engine: Engine<Part>): LookAhead {
  const { ground, resolver, setup, signal } = engine;
  const { scheduler, warn } = setup;
  const rules = { seconds: 0, isChecked: false, hasGround: false };
  let looks: Promise<void> | undefined;

  function loadLooks(): Promise<void> {
    looks ??= tryInBackground(loadClassifier, signal, () =>
      warn(
        'The classifier of looks could not be fetched, so nameless floors sound as the default until it is.',
      ),
    );
    return looks;
  }

  function* people(): Generator<Person<Footing<Part>>> {
    for (const { position, frame, footing = engine.footing } of engine.actors.keys()) {
      if (engine.output?.isNear(position) === false) continue;
      const own = new Vector3().copy(position);
      yield { position: frame ? own.applyMatrix4(frame.fromGround) : own, footing };
    }
  }

  function expect(part: Part, point: Vec3, footing: Footing<Part>, isUnderfoot: boolean): string | undefined {
    rules.hasGround = true;
    if (!loadedClassifier() && resolver.usesLook(part)) void loadLooks();
    if (!engine.output) return undefined;
    // Further off, a rug or a grate is not worth the rays that would find it.
    const isPlain =
      !isUnderfoot && part.role === 'solid' && !part.material.transparent && !footing.floors.waterOver(point);
    const surface = (isPlain ? footing.resolver.resolve(part, point) : footing.stepResolver.surfaceAt(point))
      ?.surface;
    if (surface) engine.output?.expect(surface);
    return surface;
  }

  function* checkRules(): Work {
    rules.isChecked = true;
    // A world numbers its meshes as it reads them, and what is drawn beside them later must not shift those keys.
    if (ground.update && usesKeys(resolver.options)) numberScene(ground.root);
    yield* warnOfUnmatchedRules(ground.root, resolver.options, warn);
  }

  function* classifyLargest(): Work {
    const floors = [...ground.parts()]
      .filter(resolver.usesLook)
      .map((part) => ({ part, area: footprintOf(drawnMeshOf(part)) }));
    let steps = 0;
    for (const { part } of floors.sort((one, other) => other.area - one.area)) {
      for (const _ of resolver.prepare(part, 'all')) {
        if (steps++ === LOADING_LOOK_STEPS) return;
        yield;
      }
    }
  }

  /** Whoever is followed is likely to start near the ears. */
  function* lookAround(onFloor?: typeof expect): Work {
    const all = [...people()];
    if (setup.listener) all.unshift({ position: engine.ears.clone(), footing: engine.footing });
    for (const { position, footing } of all) {
      for (const floor of floorsAround(footing, position))
        yield floor && onFloor?.(floor.part, floor.point, footing, floor.isUnderfoot);
    }
    if (!scheduler.isAlwaysPatient) yield* classifyLargest();
  }

  async function run(work: Work): Promise<void> {
    function* whileAlive(): Work {
      while (!signal.aborted && !work.next().done) yield;
    }
    await runInSlices(scheduler.patiently(whileAlive()));
  }

  const prefetch = createPrefetcher(scheduler, people, expect);
  const needsLooks = (): boolean => !signal.aborted && [...ground.parts()].some(resolver.usesLook);

  return {
    loadLooks,
    async load(hasAudio) {
      await ground.load(resolver);
      rules.hasGround = !ground.parts()[Symbol.iterator]().next().done;
      // With no sound there may be no later task in which they could arrive.
      if (!hasAudio || needsLooks()) await loadLooks();
      await run(lookAround());
    },
    async warmUp() {
      const surfaces = new Set<string>();
      function* prepare(): Work {
        if (ground.warmUp) yield* ground.warmUp();
        for (const actor of [...engine.actors.keys()]) yield actor.prepare?.();
        if (!rules.isChecked) yield* checkRules();
      }
      await run(prepare());
      if (needsLooks()) await loadLooks();
      await run(lookAround((...floor) => void surfaces.add(expect(...floor) ?? '')));
      surfaces.delete('');
      if (!signal.aborted) await engine.output?.audio.preload(surfaces);
    },
    update(seconds) {
      // With nothing to fetch, a world's known floors are gone over less often: its steps wait for their looks.
      prefetch(seconds, scheduler.isAlwaysPatient && !engine.output && loadedClassifier() !== undefined);
      if (rules.hasGround) rules.seconds += seconds;
      if (!rules.isChecked && rules.seconds >= RULES_PATIENCE_SECONDS) scheduler.add(rules, 0, checkRules);
    },
    onNewRules() {
      scheduler.cancel(rules);
      rules.isChecked = false;
      rules.seconds = 0;
    },
  };
}
