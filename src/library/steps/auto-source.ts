import { type Object3D, Vector3 } from 'three';
import { tryInBackground } from '../core/files/retries.js';
import { isUnder } from '../core/scene-graph.js';
import { type ContactSource, type ContactSourceHost, nameOf, noGround } from './contact-source.js';
import { loadByHead, loadedByHead } from './head/load-by-head.js';
import { stepByMotion } from './motion/by-motion.js';
import type { FollowOptions } from './options.js';
import { stepByBones } from './skeleton/by-bones.js';
import { hasSkeleton } from './skeleton/legs.js';

/** The source of contacts that suits an object, chosen anew as its model arrives or changes. */
export interface AutoSource extends Pick<ContactSource, 'update'> {
  /** Undefined until the first update. */
  readonly position: Vector3 | undefined;
}

/** How often it is asked whether a model has arrived under the object, or has been swapped, and whether it has ground. */
const CHECK_SECONDS = 0.25;
/** This much level travel with no ground is neither a jump nor a fall. */
const ADRIFT = { checks: 4, metres: 0.05, grade: 0.5 };

/** A bone, or any leaf, that is gone when the model is. */
function landmarkOf(object: Object3D): Object3D {
  let mark = object.getObjectByProperty('isBone', true) ?? object;
  while (mark.children[0]) [mark] = mark.children;
  return mark;
}

export function createAutoSource(
  object: Object3D,
  options: FollowOptions,
  host: ContactSourceHost & { signal: AbortSignal },
): AutoSource {
  const { feet, height } = options;
  // The arms that hang from a first-person camera are no body.
  const mayHaveBones = feet !== false && (feet !== undefined || !('isCamera' in object));
  const last = new Vector3();
  const now = { unchecked: CHECK_SECONDS, adrift: 0 };
  let byMotion: ContactSource | undefined;
  let source: ContactSource | undefined;
  let landmark: Object3D | undefined;
  let isTracked = options.tracked;

  async function loadDetector(): Promise<void> {
    await loadByHead();
    // After a failure, its motion has stood in.
    if (!isTracked) source = undefined;
    isTracked = true;
  }

  if (isTracked)
    void tryInBackground(loadDetector, host.signal, () => {
      isTracked = false;
      host.warn(
        `The detector of real steps could not be fetched, so ${nameOf(object)} goes by its motion until it is.`,
      );
    });

  function choose(): ContactSource {
    if (source && landmark && isUnder(landmark, object)) return source;
    const hasBones =
      mayHaveBones && (hasSkeleton(object) || (feet !== undefined && object.children.length > 0));
    landmark = hasBones ? landmarkOf(object) : undefined;
    const byBones = hasBones && stepByBones(object, feet || undefined, host);
    if (typeof byBones === 'object') return byBones;
    if (byBones)
      host.warn(`${nameOf(object)} has a skeleton with no feet, so its steps follow its motion. ${byBones}`);
    byMotion ??= stepByMotion(object, height, host);
    return byMotion;
  }

  function checkGround({ position, grounded }: ContactSource): void {
    const metres = Math.hypot(position.x - last.x, position.z - last.z);
    const isLevel = metres > ADRIFT.metres && Math.abs(position.y - last.y) < ADRIFT.grade * metres;
    now.adrift = grounded ? 0 : now.adrift + Number(isLevel);
    if (now.adrift === ADRIFT.checks) host.warn(noGround(object));
    last.copy(position);
  }

  return {
    get position() {
      return source?.position;
    },
    update(seconds, mayRest) {
      now.unchecked += seconds;
      if (now.unchecked >= CHECK_SECONDS) {
        now.unchecked = 0;
        if (source) checkGround(source);
        if (!isTracked) source = choose();
      }
      if (isTracked) source ??= loadedByHead()?.stepByHead(object, options, host);
      source?.update(seconds, mayRest);
    },
  };
}
