import { type Object3D, Vector3 } from 'three';
import { nameOf } from '../../core/scene-graph.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { GroundPart } from '../../ground/ground.js';
import type { SurfaceSource } from '../../surfaces/footstep.js';
import type { Engine } from '../engine.js';
import { hide, type SurfaceHit } from '../footing/step-resolver.js';
import type { Explanation } from '../options.js';
import type { FollowerControls } from './controls.js';
import type { FollowerSpace } from './space.js';

/** What a follower knows of itself. */
export interface FollowerState {
  object: Object3D;
  space: FollowerSpace;
  /** Where it stands in its own axes, once that is known. */
  feet: Vector3 | undefined;
  /** Why it gives no steps, wherever it stands. */
  silence: string | undefined;
  platform: Object3D | undefined;
  /** The app's own word. */
  isGrounded: boolean | undefined;
  hasStepped: boolean;
}

/** How far above and below the feet ground is looked for, to say where it is. */
const SOUGHT_METRES = { up: 2, down: 1000 };
/** The mixer drops a step from further away. */
const HEARD_METRES = 63;

const WHAT_IS_GROUND =
  'Ground is a visible mesh under the object that was given to createFootsteps, a hidden one tagged `role: "collider"`, ' +
  'or what the `ground` option answers. If the scene is not in metres set `unitsPerMeter`, and if up is not y, set `up`. ' +
  '`follower.explain()` names any mesh that is there.';

const REASONS: Record<SurfaceSource, string> = {
  app: '`resolveSurface` says so',
  area: 'it is in an area of that surface',
  rule: 'a rule in `surfaces` says so',
  paint: 'of its paint',
  tag: 'of a `surface` tag',
  layer: 'of its `layer` tag',
  name: 'of its name',
  material: "of its material's or texture's name",
  look: 'of its look',
  default: 'nothing names it, and that is the default',
};

function describe(name: string, { object, material, surface, source, confidence }: SurfaceHit): string {
  const floor = object ? nameOf(object) : 'what the `ground` option answers';
  const drawn = material?.name ? ` (material ${nameOf(material)})` : '';
  const sureness = source === 'look' ? `, at ${Math.round(100 * confidence)}%` : '';
  const advice = confidence < 1 ? ' To change that, set its `userData.surface`.' : '';
  return `${name} stands on ${floor}${drawn}, which sounds as ${surface} because ${REASONS[source]}${sureness}.${advice}`;
}

/** What the app has said that keeps its guessed steps from being heard, if anything. */
export function whyStatedSilent(
  object: Object3D,
  { grounded, velocity, volume }: FollowerControls,
  isTimedByApp: boolean,
): string | undefined {
  const name = nameOf(object);
  if (volume === 0) return `${name} is silent, since its \`volume\` is 0.`;
  if (grounded === false) return `${name} makes no steps, since its \`grounded\` is false.`;
  if (isTimedByApp) return `${name} steps only when \`footDown\` is called.`;
  const isStill = velocity?.x === 0 && velocity.y === 0 && velocity.z === 0;
  return isStill ? `${name} does not travel, since its \`velocity\` is zero.` : undefined;
}

export function whyNoGround<Part extends GroundPart>(
  object: Object3D,
  space: FollowerSpace,
  feet: Vector3,
  { ground, setup }: Engine<Part>,
): string {
  const at = (rise: number): Vector3 => space.toGround(feet.clone().setY(feet.y + rise));
  const { up, down } = SOUGHT_METRES;
  const hit = space.footing.castDown(feet.x, feet.z, feet.y + up, feet.y - down);
  const metres = hit ? feet.y - hit.point.y : down;
  const place =
    hit &&
    `Its feet are ${Math.abs(metres).toFixed(2)} m ${metres > 0 ? 'above' : 'below'} ${nameOf(hit.part.owner ?? hit.part.object)}`;
  // Going through every mesh is too much for a frame.
  const reason =
    (setup.scheduler.isPatient &&
      ground.whyNotGround?.(at(STEP_METRES), at(-Math.min(up + STEP_METRES, metres)))) ||
    (place
      ? `${place}. If it should be standing, set its \`height\` or \`grounded\`, or \`unitsPerMeter\`.`
      : WHAT_IS_GROUND);
  return `${nameOf(object)} has no ground under it, so it is silent. ${reason}`;
}

export function explain<Part extends GroundPart>(state: FollowerState, engine: Engine<Part>): Explanation {
  const { object, space, silence, platform } = state;
  const name = nameOf(object);
  if (engine.signal.aborted || (silence && !state.feet)) return { text: silence ?? '' };
  const feet = state.feet ?? new Vector3().copy(space.origin);
  const { findGround, surfaceAt } = space.footing.stepResolver;
  const point = findGround(feet, STEP_METRES, 0)?.point.clone();
  const hit = point && surfaceAt(point);
  const metres = space.toGround(feet.clone()).distanceTo(engine.ears);
  const sentences = [silence];
  if (hit) sentences.push(describe(name, hit));
  else if (state.isGrounded)
    sentences.push(
      `${name} has no ground at its feet, but its \`grounded\` is true, so it sounds as the floor below it or as the default.`,
    );
  else if (!silence) sentences.push(whyNoGround(object, space, feet, engine));
  if (platform) {
    sentences.push(
      `It rides ${nameOf(platform)}, and only its travel across that makes steps. If that is no platform, but is kept ` +
        'under it, tag that `body: "static"`, or leave it out with `groundFilter`.',
    );
  } else if (hit && !silence && !state.hasStepped) sentences.push('It has not stepped yet.');
  if (engine.output && metres > HEARD_METRES)
    sentences.push(`It is ${Math.round(metres)} m from the listener, which is too far to be heard.`);
  sentences.push(engine.output?.whySilent());
  const text = sentences.filter(Boolean).join(' ');
  return hit ? hide({ ...hit, text }, { object: hit.object, material: hit.material }) : { text };
}
