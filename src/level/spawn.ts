import { Box3, type Object3D, Ray, Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import { readTags } from '../surfaces/tags.js';
import { groupFloors, HEADROOM_METRES, mapFloors, type Spot, STEP_METRES } from './floor-map.js';
import { collectTriangles, type TriangleScan } from './triangles.js';

export interface Spawn {
  /** Of the feet. */
  position: Vec3;
  /** Radians about y. At 0 the player faces -z. */
  yaw: number;
}

/** Free space to each side, from what is comfortable down to what a body needs. */
const CLEARANCES_METRES = [1, 0.35];
const TRIES_PER_FLOOR = 60;
const FLOORS_TRIED = 8;
const EYE_METRES = 1.5;
/** An empty horizon is as good a first view as a wall this far away; farther things beat it. */
const EMPTY_VIEW_METRES = 6;
const BEST_VIEW_METRES = 20;
const DIRECTIONS = 12;

/** The first object tagged `spawn`, facing its -z. */
export function findTaggedSpawn(root: Object3D): Spawn | null {
  let spawn: Spawn | null = null;
  root.traverse((object) => {
    if (spawn || !readTags(object).spawn) return;
    const { x, y, z } = object.getWorldPosition(new Vector3());
    const back = new Vector3(0, 0, 1).transformDirection(object.matrixWorld);
    spawn = { position: { x, y, z }, yaw: Math.atan2(back.x, back.z) };
  });
  return spawn;
}

/** Picks open floor with headroom, near the scene's detail and facing a view. Null if there is none. */
export function findOpenSpawn(root: Object3D): Spawn | null {
  const scan = collectTriangles(root);
  const region = detailedRegion(scan);
  if (region.isEmpty()) return null;
  const centre = region.getCenter(new Vector3());
  const floors = rankFloors(groupFloors(mapFloors(scan, region))).slice(0, FLOORS_TRIED);
  for (const floor of floors) {
    const ranked = rankSpots(floor, centre);
    for (const clearance of CLEARANCES_METRES) {
      const feet = ranked.find((position) => isClear(scan, position, clearance));
      if (feet) return { position: { x: feet.x, y: feet.y, z: feet.z }, yaw: bestYaw(scan, feet) };
    }
  }
  return null;
}

/** Where most triangles are, with a margin: a town may stand on kilometres of bare ground. */
function detailedRegion(scan: TriangleScan): Box3 {
  const whole = new Box3();
  const xs: number[] = [];
  const zs: number[] = [];
  scan(({ a, b, c }) => {
    whole.expandByPoint(a).expandByPoint(b).expandByPoint(c);
    xs.push(a.x);
    zs.push(a.z);
  });
  if (whole.isEmpty()) return whole;
  const [x, z] = [xs, zs].map((values) => Float32Array.from(values).sort());
  const at = (share: number, y: number): Vector3 =>
    new Vector3(x[Math.floor(share * x.length)], y, z[Math.floor(share * z.length)]);
  const region = new Box3(at(0.05, whole.min.y), at(0.95, whole.max.y));
  const size = region.getSize(new Vector3());
  return region.expandByScalar(Math.max(5, 0.15 * Math.max(size.x, size.z))).intersect(whole);
}

/** Of the large floors the lowest comes first, as a roof is as wide as the room under it. */
function rankFloors(floors: Spot[][]): Spot[][] {
  floors.sort((first, second) => second.length - first.length);
  const height = (floor: Spot[]): number =>
    floor.reduce((sum, { position }) => sum + position.y, 0) / floor.length;
  const large = floors.filter((floor) => floor.length >= 0.4 * floors[0].length);
  return [...large.sort((first, second) => height(first) - height(second)), ...floors.slice(large.length)];
}

/** Spots away from edges first, then by nearness to the centre, thinned to reach across the floor. */
function rankSpots(floor: Spot[], centre: Vector3): Vector3[] {
  const inner = floor.filter(({ neighbours }) => neighbours.flatMap((spot) => spot.neighbours).length >= 16);
  const spots = inner.length > 0 ? inner : floor;
  const distance = ({ x, z }: Vector3): number => Math.hypot(x - centre.x, z - centre.z);
  const stride = Math.ceil(spots.length / TRIES_PER_FLOOR);
  return spots
    .map(({ position }) => position)
    .sort((first, second) => distance(first) - distance(second))
    .filter((_, index) => index % stride === 0);
}

function isClear(scan: TriangleScan, feet: Vector3, clearance: number): boolean {
  const body = new Box3(
    new Vector3(-clearance, STEP_METRES, -clearance),
    new Vector3(clearance, HEADROOM_METRES, clearance),
  ).translate(feet);
  const bounds = new Box3();
  return !scan((triangle) => {
    bounds.set(triangle.a, triangle.a).expandByPoint(triangle.b).expandByPoint(triangle.c);
    return body.intersectsBox(bounds) && body.intersectsTriangle(triangle);
  });
}

function bestYaw(scan: TriangleScan, feet: Vector3): number {
  const eye = feet.clone().setY(feet.y + EYE_METRES);
  const point = new Vector3();
  const views = Array.from({ length: DIRECTIONS }, (_, index) => {
    const yaw = (2 * Math.PI * index) / DIRECTIONS;
    const ray = new Ray(eye, new Vector3(-Math.sin(yaw), 0, -Math.cos(yaw)));
    let nearest = Number.POSITIVE_INFINITY;
    scan(({ a, b, c }) => {
      if (ray.intersectTriangle(a, b, c, false, point)) nearest = Math.min(nearest, point.distanceTo(eye));
    });
    return { yaw, depth: Number.isFinite(nearest) ? Math.min(nearest, BEST_VIEW_METRES) : EMPTY_VIEW_METRES };
  });
  return views.reduce((best, view) => (view.depth > best.depth ? view : best)).yaw;
}
