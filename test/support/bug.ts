import { Bone, BoxGeometry, Group, Mesh, Vector3 } from 'three';

const CYCLE = { seconds: 0.8, duty: 0.6, stride: 0.4, lift: 0.08 };

/**
 * A creature of plain parts or bare bones, with `pairs` of sprawled legs that walk in two sets. `pose(seconds)` animates it,
 * and each leg lands once in `seconds`.
 */
export function createBug(pairs, { isNamed = false, hasBones = false } = {}) {
  const make = (size) => (hasBones ? new Bone() : new Mesh(new BoxGeometry(...size)));
  const body = hasBones ? new Bone() : make([0.3, 0.2, 0.3 * pairs]);
  const model = new Group().add(new Group().add(body.translateY(0.3)));
  // Something has to be a bone, or be named, for a model to be taken for a skeleton.
  if (!hasBones) body.add(new Bone());
  const legs = Array.from({ length: 2 * pairs }, (_, at) => {
    const [side, row] = [at % 2 ? -1 : 1, at >> 1];
    const z = 0.3 * (row - (pairs - 1) / 2);
    const [knee, foot] = [make([0.04, 0.04, 0.04]), make([0.03, 0.03, 0.03])];
    if (isNamed) foot.name = `foot${row}_${side > 0 ? 'L' : 'R'}`;
    body.add(knee.add(foot));
    knee.position.set(0.4 * side, 0.2, z);
    const rest = new Vector3(0.3 * side, -0.485, 0.5 * z);
    foot.position.copy(rest);
    foot.userData.rest = rest;
    return { foot, rest, phase: ((row + at) % 2) / 2 + 0.03 * row };
  });
  function pose(seconds) {
    for (const { foot, rest, phase } of legs) {
      const at = (seconds / CYCLE.seconds + phase) % 1;
      const swing = Math.max(0, (at - CYCLE.duty) / (1 - CYCLE.duty));
      const ahead = CYCLE.stride * (CYCLE.duty / 2 - at + swing * swing * (3 - 2 * swing));
      foot.position.set(rest.x, rest.y + CYCLE.lift * Math.sin(Math.PI * swing), rest.z + ahead);
    }
  }
  return { model, pose, feet: legs.map(({ foot }) => foot), seconds: CYCLE.seconds };
}
