import { Vector3 } from 'three';
import type { Vec3, World } from '../../library/entries/index.js';
import type { Level } from '../level/build/build-level.js';
import { type FitOptions, guessSpawn } from '../level/fit/fit-level.js';
import type { Spawn } from '../level/fit/spawn.js';
import type { LevelDocument } from '../project/level-document.js';
import { isSameJson } from '../storage/entry.js';
import { findLanding } from './landing.js';

const REACH_METRES = 10_000;
/** A floor this near to the user's start is the one that they meant. */
const NEAR_METRES = 1.5;

function isGrounded(world: World, position: Vec3): boolean {
  const walker = world.addWalker({ position });
  const { grounded } = walker;
  walker.dispose();
  return grounded;
}

/**
 * Where the player starts: at the level's spawn, unless the model has been moved or turned from under it. A level file may
 * start in the air, but the user's start was set on a floor.
 */
export async function findStart(
  { document, level, world }: { document: LevelDocument; level: Level; world: World },
  options: FitOptions,
): Promise<Spawn> {
  const stated = level.spawn ?? { position: new Vector3(), yaw: 0 };
  const { position, yaw } = stated;
  const { x, y, z } = position;
  if (!document.file.spawn || isGrounded(world, position)) return stated;
  const isUsers = !isSameJson(document.file.spawn, document.original.spawn);
  if (!isUsers && world.createProbe().cast({ x, y: y + 1, z }, { x, y: y - REACH_METRES, z })) return stated;
  const landing = findLanding(world, position);
  const landed = landing && { position: landing, yaw };
  if (landed && landed.position.distanceTo(position) < NEAR_METRES) return landed;
  return (await guessSpawn(level, options)) ?? landed ?? stated;
}
