import { Box3, Matrix4, type Object3D } from 'three';
import { bodyEditionOf, instanceMatrixOf, readBody } from './body.js';
import { Entry } from './entry.js';
import { createGrid } from './grid.js';
import { createMirror, type Twin } from './mirror.js';
import { type Sweep, writeBox } from './sweep.js';

/** Where a scene's meshes are, kept up with as it changes. */
export interface Entries {
  /** The sum of the updates. */
  readonly seconds: number;
  /** Looks at this frame's share of the scene. */
  update(seconds: number): void;
  /** For a question between frames: things may have moved, and if no frame has come lately, anything may have happened. */
  catchUp(): void;
  /** Reads the meshes that are waiting, in short steps. */
  settle(): Generator<void>;
  /** As `Grid.gather`. */
  gather(sweep: Sweep, found: Entry[]): number;
  /** Brings one mesh's place up to date, ahead of its turn. */
  refresh(entry: Entry): void;
  all(): Iterable<Entry>;
  leaveOut(object: Object3D, isLeftOut: boolean): void;
}

/** Seconds: every object is looked at in `round`, and what it has become is read by `noticed`. */
const SECONDS = { round: 0.4, noticed: 0.46, betweenReads: 0.3 };
/** A small scene is looked at whole in every frame. */
const FEWEST_OBJECTS = 64;
const READING_MILLISECONDS = 3;

const box = new Box3();
const instanceBox = new Box3();
const matrix = new Matrix4();

export function createEntries(root: Object3D, onLost: (entry: Entry) => void): Entries {
  const grid = createGrid<Entry>();
  const known = new Set<Entry>();
  const waiting = new Map<Entry, { work: ReturnType<typeof readBody>; due: number }>();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { seconds: 0, roundSeconds: 0, lookedAt: performance.now() };

  function place(entry: Entry): void {
    const { body, mesh, ridden } = entry;
    entry.placed = entry.twin.moves;
    if (!body || body.bounds.isEmpty()) {
      grid.remove(entry);
      return;
    }
    box.copy(body.bounds);
    for (const instance of ridden ?? []) {
      const form = instanceMatrixOf(mesh, instance, matrix) && body.formAt(instance);
      if (form) box.union(instanceBox.copy(form.bounds).applyMatrix4(matrix));
    }
    writeBox(box.applyMatrix4(mesh.matrixWorld), entry.box, 0);
    grid.place(entry);
  }

  function see(twin: Twin<Entry>): void {
    if (!twin.note) {
      if (!('isMesh' in twin.object)) return;
      twin.note = new Entry(twin);
      known.add(twin.note);
    }
    const entry = twin.note;
    if (entry.placed !== twin.moves) place(entry);
    const edition = entry.mesh.geometry ? bodyEditionOf(entry.mesh) : 0;
    // What changes in every frame, such as waves, is read only now and then.
    if (edition === entry.edition || now.seconds - entry.readAt < SECONDS.betweenReads || waiting.has(entry))
      return;
    // A first reading does not hold up the second.
    entry.readAt = Number.isNaN(entry.edition) ? -Infinity : now.seconds;
    entry.edition = edition;
    waiting.set(entry, { work: readBody(entry.mesh), due: now.seconds + SECONDS.noticed - now.roundSeconds });
  }

  function lose(twin: Twin<Entry>): void {
    const entry = twin.note;
    if (!entry) return;
    twin.note = undefined;
    entry.body = null;
    grid.remove(entry);
    known.delete(entry);
    waiting.delete(entry);
    onLost(entry);
  }

  /** One step of reading a mesh. True when that was the last. */
  function read(entry: Entry, work: ReturnType<typeof readBody>): boolean {
    const step = work.next();
    if (!step.done) return false;
    waiting.delete(entry);
    entry.body = step.value;
    entry.checked = -1;
    place(entry);
    return true;
  }

  function* settle(): Generator<void> {
    for (const [entry, { work }] of waiting) {
      while (waiting.has(entry) && !read(entry, work)) yield;
      yield;
    }
  }

  const mirror = createMirror<Entry>(root, { see, lose });
  return {
    get seconds() {
      return now.seconds;
    },
    settle,
    gather: grid.gather,
    all: () => known,
    leaveOut: mirror.leaveOut,
    update(seconds) {
      now.seconds += seconds;
      const count = Math.max(FEWEST_OBJECTS, Math.ceil((mirror.size * seconds) / SECONDS.round));
      now.roundSeconds = seconds * Math.ceil(mirror.size / count);
      mirror.nextMoment();
      mirror.look(count);
      now.lookedAt = performance.now();
      if (waiting.size === 0) return;
      for (const [entry, { work, due }] of waiting) {
        const mayGoOn = (): boolean =>
          due <= now.seconds + seconds || performance.now() - now.lookedAt < READING_MILLISECONDS;
        while (mayGoOn() && !read(entry, work));
        if (waiting.has(entry)) return;
      }
    },
    catchUp() {
      mirror.nextMoment();
      const idle = (performance.now() - now.lookedAt) / 1000;
      if (idle < SECONDS.round) return;
      now.seconds += idle;
      mirror.look(Infinity);
      Array.from(settle());
      now.lookedAt = performance.now();
    },
    refresh(entry) {
      mirror.freshen(entry.twin);
      if (entry.placed !== entry.twin.moves) place(entry);
    },
  };
}
