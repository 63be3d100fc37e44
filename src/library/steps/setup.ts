import type { Object3D } from 'three';
import { checkThree } from '../core/check-three.js';
import { checkObject, warnOfUnknownOptions } from '../core/checks.js';
import { requirePositive } from '../core/math.js';
import { createScheduler } from '../core/scheduler.js';
import { createWarnings, type Warnings } from '../core/warnings.js';
import { metricMatrixOf } from '../ground/geometry/world-matrix.js';
import type { LiveGroundOptions } from '../ground/scene/live-ground-options.js';
import { createLayerTest } from '../surfaces/roles/visibility.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import type { FootstepsOptions } from './options.js';

/** An engine's checked options, and what it shares with its ground. The app's callbacks no longer throw. */
export interface Setup extends Omit<FootstepsOptions, 'unitsPerMeter' | 'groundFilter'>, LiveGroundOptions {
  readonly warnings: Warnings;
  /** Follows `footsteps.listener`. */
  listener: Object3D | undefined;
}

const SURFACE_OPTIONS: (keyof SurfaceOptions)[] = [
  'parents',
  'rules',
  'layers',
  'defaultSurface',
  'keepLastSurface',
  'guess',
];

export function warnOfUnknownSurfaceOptions(
  surfaces: SurfaceOptions | undefined,
  warn: (message: string) => void,
): void {
  warnOfUnknownOptions(surfaces, SURFACE_OPTIONS, '`surfaces`', warn);
  warnOfUnknownOptions(
    surfaces?.rules,
    ['materials', 'objects', 'looks', 'strokes'],
    '`surfaces.rules`',
    warn,
  );
}

/**
 * @param maker the function that was called, and the names of its options
 * @param isPatient whether queries wait for their work
 */
export function createSetup(
  options: FootstepsOptions,
  maker: { name: string; options: readonly string[] },
  isPatient: boolean,
): Setup {
  checkThree();
  const warnings = createWarnings();
  const warn = warnings.warnOnce;
  const { listener, surfaces } = options;
  const unitsPerMeter = (maker.options.includes('unitsPerMeter') ? options.unitsPerMeter : undefined) ?? 1;
  if (listener) checkObject(listener, `The listener of ${maker.name}`);
  requirePositive('unitsPerMeter', unitsPerMeter);
  warnOfUnknownOptions(options, maker.options, maker.name, warn);
  warnOfUnknownSurfaceOptions(surfaces, warn);

  function guard<Given, Result>(
    name: string,
    callback: ((given: Given) => Result) | undefined,
  ): ((given: Given) => Result | undefined) | undefined {
    if (callback === undefined || callback === null) return undefined;
    if (typeof callback !== 'function')
      throw new TypeError(`The ${name} of ${maker.name} must be a function.`);
    let hasThrown = false;
    return (given) => {
      try {
        return callback(given);
      } catch (error) {
        if (!hasThrown) warn(`\`${name}\` threw, and counts for nothing whenever it does. ${error}`);
        hasThrown = true;
        return undefined;
      }
    };
  }

  const groundFilter = guard('groundFilter', options.groundFilter);
  const setup: Setup = {
    ...options,
    warnings,
    warn,
    listener,
    unitsPerMeter,
    scheduler: createScheduler(isPatient),
    matrixOf: metricMatrixOf(unitsPerMeter),
    groundFilter: groundFilter && ((mesh) => Boolean(groundFilter(mesh) ?? true)),
    resolveSurface: guard('resolveSurface', options.resolveSurface),
    filterStep: guard('filterStep', options.filterStep),
    isOnDrawnLayer: () => true,
  };
  return Object.assign(setup, { isOnDrawnLayer: createLayerTest(() => setup.listener) });
}
