import type { Vector3 } from 'three';
import type { InputSource } from '../input/intent.js';
import { CLAIM_ORDER } from '../input/xr/xr-claims.js';
import { mainSide, offSide } from '../input/xr/xr-roles.js';
import type { XrSource } from '../input/xr/xr-source.js';
import type { XrSources } from '../input/xr/xr-sources.js';

/** The tool that a select would use. */
export interface ArmedTool {
  /** With empty hands a select is left for the teleport. */
  isArmed(): boolean;
  /** Kept on the ray of the source that holds the tool, in the world. */
  aim: { readonly origin: Vector3; readonly direction: Vector3 };
}

/**
 * The source that holds the tool: the main hand, or failing that a controller or a gaze. A bare off hand
 * never does, so that its pinch still teleports when the other hand drops out of sight.
 */
export function toolSourceOf(sources: readonly XrSource[], leftHanded: boolean): XrSource | undefined {
  let other: XrSource | undefined;
  for (const source of sources) {
    if (source.kind === 'transient') continue;
    if (source.handedness === mainSide(leftHanded)) return source;
    if (source.kind !== 'hand') other ??= source;
  }
  return other;
}

/** Uses the tool on a select of the hand that holds it, unless the panel has claimed that first. */
export function createXrTrigger(
  sources: Pick<XrSources, 'consume' | 'list'>,
  options: Readonly<{ leftHanded: boolean }>,
  { isArmed, aim }: ArmedTool,
): InputSource {
  let holder: XrSource | undefined;
  /** A transient pinch source may be gone before its shot leaves, so its last aim is kept. */
  let pinch: XrSource | undefined;
  let pulled = false;

  function point(source: XrSource | undefined): void {
    if (!source?.tracked) return;
    source.ray.getWorldPosition(aim.origin);
    source.ray.getWorldDirection(aim.direction).negate();
  }

  function holdsTool(source: XrSource): boolean {
    if (source.kind === 'transient') return source.handedness !== offSide(options.leftHanded);
    return source === toolSourceOf(sources.list, options.leftHanded);
  }

  function letGo(source: XrSource): void {
    if (source === holder) holder = undefined;
  }

  sources.consume('select', {
    priority: CLAIM_ORDER.tools,
    start(source) {
      if (!isArmed() || !source.tracked || !holdsTool(source)) return false;
      holder = source;
      // The tool is drawn in the hand that pinched, and fires the way it points.
      pinch = source.kind === 'transient' && !source.hand ? source : undefined;
      pulled = true;
      point(source.hand ?? source);
      return true;
    },
    end: letGo,
    cancel: letGo,
  });

  return {
    read(intent) {
      point(pinch ?? toolSourceOf(sources.list, options.leftHanded));
      intent.pull ||= pulled;
      intent.trigger ||= holder !== undefined;
      pulled = false;
    },
    reset() {
      holder = pinch = undefined;
      pulled = false;
    },
  };
}
