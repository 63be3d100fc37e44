import { BoxGeometry, ConeGeometry, CylinderGeometry, Group, Mesh, PlaneGeometry } from 'three';
import { between } from '../../../../../src/library/core/random.js';

/** Seeded scenes in metres with y up. Each maker fills a builder. */
function createBuilder(random) {
  const root = new Group();
  const named = random() < 0.5;
  const any = (low, high) => between(random, low, high);
  const group = (name, [x, y, z], yaw = 0) => {
    const made = new Group();
    made.name = named ? name : '';
    made.position.set(x, y, z);
    made.rotation.y = yaw;
    root.add(made);
    return made;
  };
  const add = (geometry, parent = root) => {
    geometry.computeBoundingBox();
    parent.add(new Mesh(geometry));
  };
  const box = ([x, y, z], [width, height, depth], parent = root) =>
    add(new BoxGeometry(width, height, depth).translate(x, y + height / 2, z), parent);
  return { root, any, group, add, box, chance: (share) => random() < share };
}

function legged({ box, group, any, chance }, name, at, [width, height, depth]) {
  const thing = group(name, at, chance(0.5) ? 0 : any(0, 6));
  box([0, height - 0.04, 0], [width, 0.04, depth], thing);
  for (const x of [-0.45, 0.45]) {
    for (const z of [-0.45, 0.45]) box([x * width, 0, z * depth], [0.04, height - 0.04, 0.04], thing);
  }
  if (name === 'Chair') box([0, height, 0.45 * depth], [width, any(0.35, 0.55), 0.04], thing);
}

function storey(builder, y, [width, height, depth], hasAllWalls = true) {
  const { box, group, any, chance } = builder;
  const spot = () => [any(-0.35, 0.35) * width, y, any(-0.35, 0.35) * depth];
  box([0, y - 0.2, 0], [width, 0.2, depth]);
  box([-width / 2, y, 0], [0.15, height, depth]);
  box([0, y, -depth / 2], [width, height, 0.15]);
  if (hasAllWalls) {
    const [door, gap] = [any(1.95, 2.2), any(0.8, 1)];
    box([width / 2, y, 0], [0.15, height, depth]);
    for (const side of [-1, 1])
      box([(side * (width + gap)) / 4, y, depth / 2], [(width - gap) / 2, height, 0.15]);
    box([0, y + door, depth / 2], [gap, height - door, 0.14]);
    if (chance(0.6)) box([0, 0, 0], [gap - 0.02, door, 0.04], group('Door', [0, y, depth / 2 - 0.2]));
  }
  for (let n = any(-0.5, 3); n > 0; n--)
    legged(builder, 'Table', spot(), [any(1, 2), any(0.7, 0.8), any(0.6, 1)]);
  for (let n = any(0, 6); n > 0; n--) legged(builder, 'Chair', spot(), [0.45, any(0.42, 0.48), 0.45]);
  if (chance(0.4)) box([0, 0, 0], [any(0.9, 1.8), any(0.45, 0.65), 2], group('Bed', spot()));
  for (let n = any(0, 8); n > 0; n--) box(spot(), [any(0.1, 1), any(0.1, 1.9), any(0.1, 0.6)]);
}

function tree({ add, group, any }, at) {
  const [thing, height] = [group('Tree', at), any(3, 11)];
  add(new CylinderGeometry(0.15, 0.25, 0.4 * height, 6).translate(0, 0.2 * height, 0), thing);
  add(new ConeGeometry(0.25 * height, 0.7 * height, 8).translate(0, 0.65 * height, 0), thing);
}

const MAKERS = {
  room(builder) {
    const { any, chance, box } = builder;
    const [size, isRoofed] = [[any(3.5, 12), any(2.3, 3.6), any(3.5, 12)], chance(0.5)];
    storey(builder, 0, size, isRoofed || chance(0.5));
    if (isRoofed) box([0, size[1], 0], [size[0], 0.2, size[2]]);
  },
  'cut-away room'({ any, box }) {
    const [width, height] = [any(3.5, 5), any(2.3, 3)];
    box([0, -0.1, 0], [width, 0.1, width]);
    // Its walls end at different heights, and shelves and clutter outweigh them.
    box([-width / 2, 0, 0], [0.1, height, width]);
    box([0, 0, -width / 2], [width, any(0.3, 0.7) * height, 0.1]);
    for (let n = 0; n < 60; n++) {
      const at = [any(-0.45, -0.15) * width, any(0, 0.4) * height, any(-0.45, 0.45) * width];
      box(at, [any(0.05, 0.2), any(0.1, 0.5), any(0.05, 0.2)]);
    }
  },
  building(builder) {
    const { any, box, chance } = builder;
    const [width, height, depth, floors] = [any(8, 20), any(2.5, 3.5), any(8, 20), Math.floor(any(2, 5))];
    const steps = Math.round((height + 0.2) / any(0.15, 0.2));
    for (let floor = 0; floor < floors; floor++) {
      const y = floor * (height + 0.2);
      storey(builder, y, [width, height, depth]);
      for (let step = 0; step < steps; step++) {
        box(
          [1 - width / 2, y + (step * (height + 0.2)) / steps, 0.28 * step - 3],
          [1.1, (height + 0.2) / steps, 0.3],
        );
      }
    }
    box([0, floors * (height + 0.2) - 0.2, 0], [width, 0.2, depth]);
    if (chance(0.5)) box([0, -0.4, 0], [3 * width, 0.2, 3 * depth]);
  },
  street(builder) {
    const { any, box, group, chance } = builder;
    const [houses, rise, gap] = [Math.floor(any(2, 9)), any(2.7, 3.6), any(8, 14)];
    box([0, -0.2, 0], [12 * houses + 10, 0.2, 2 * gap + 20]);
    for (let n = 0; n < 2 * houses; n++) {
      const [x, side, floors] = [
        12 * (Math.floor(n / 2) - houses / 2) + 6,
        n % 2 ? 1 : -1,
        Math.floor(any(1, 6)),
      ];
      const house = group('Building', [x, 0, side * gap], n % 2 ? Math.PI : 0);
      box([0, 0, 0], [any(8, 11), floors * rise + 0.5, 8], house);
      box([1.5, 0, 4.05], [any(0.9, 1.1), any(2, 2.4), 0.08], house);
      for (let floor = 0; floor < floors; floor++) {
        for (const across of [-3, -0.5, 3]) box([across, floor * rise + 0.9, 4.05], [1.1, 1.4, 0.08], house);
      }
      if (chance(0.4)) box([0, 0.2, 0], [4.3, any(1.2, 1.5), 1.8], group('Car', [x, 0, side * 2]));
      if (chance(0.4)) tree(builder, [x + 5, 0, side * (gap - 5)]);
    }
  },
  terrain(builder) {
    const { any, add } = builder;
    const size = any(30, 200);
    const [relief, wave] = [any(0.01, 0.06) * size, any(0.08, 0.25) * size];
    const heightAt = (x, z) => relief * Math.sin(x / wave) * Math.cos(z / wave + 1);
    const land = new PlaneGeometry(size, size, 24, 24).rotateX(-Math.PI / 2);
    const { position } = land.attributes;
    for (let i = 0; i < position.count; i++) position.setY(i, heightAt(position.getX(i), position.getZ(i)));
    add(land);
    for (let n = any(10, 50); n > 0; n--) {
      const [x, z] = [any(-0.45, 0.45) * size, any(-0.45, 0.45) * size];
      tree(builder, [x, heightAt(x, z), z]);
    }
  },
};

export const KINDS = Object.keys(MAKERS);

export function generate(kind, random) {
  const builder = createBuilder(random);
  MAKERS[kind](builder);
  builder.root.rotation.y = builder.chance(0.7)
    ? (Math.floor(builder.any(0, 4)) * Math.PI) / 2
    : builder.any(0, 6);
  return builder.root;
}
