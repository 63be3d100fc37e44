import type { Mesh } from 'three';
import type { Scheduler } from '../../core/scheduler.js';
import type { SurfaceOptions } from '../../surfaces/table.js';
import type { MatrixOf } from '../geometry/world-matrix.js';
import type { GroundCallback } from './own-ground.js';

/** What the live scene needs of its engine. */
export interface LiveGroundOptions {
  scheduler: Scheduler;
  unitsPerMeter: number;
  /** In metres. */
  matrixOf: MatrixOf;
  surfaces?: SurfaceOptions;
  ground?: GroundCallback;
  groundFilter?(mesh: Mesh): boolean;
  isOnDrawnLayer(mesh: Mesh): boolean;
  warn(message: string): void;
}
