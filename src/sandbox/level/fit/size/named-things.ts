import { Box3, type Object3D, Vector3 } from 'three';
import { meshesUnder, splitWords } from '../../../../library/entries/internal.js';

interface ThingKind {
  words: string;
  /** Its usual height. */
  metres: number;
  /** The natural logarithm of the factor by which that commonly varies. */
  spread: number;
  /** Its least and most width, over its height. Anything else of the name is a part of one, or many. */
  shape: [number, number];
}

export const KINDS = {
  door: { words: 'door puerta porte porta tur tuer', metres: 2.1, spread: 0.15, shape: [0.3, 1] },
  chair: {
    words: 'chair armchair silla chaise stuhl sedia cadeira',
    metres: 0.95,
    spread: 0.2,
    shape: [0.4, 1.3],
  },
  table: {
    words: 'table desk mesa bureau tisch tavolo escritorio',
    metres: 0.75,
    spread: 0.25,
    shape: [0.8, 4],
  },
  sofa: { words: 'sofa couch canape divano', metres: 0.85, spread: 0.2, shape: [1.4, 4.5] },
  bed: { words: 'bed cama bett letto', metres: 0.85, spread: 0.35, shape: [1.5, 5] },
  bench: { words: 'bench banco banc', metres: 0.7, spread: 0.35, shape: [1.5, 5] },
  cupboard: {
    words: 'wardrobe fridge refrigerator bookcase bookshelf',
    metres: 1.9,
    spread: 0.25,
    shape: [0.3, 1.2],
  },
  barrel: { words: 'barrel barril crate', metres: 0.9, spread: 0.35, shape: [0.6, 1.5] },
  fence: { words: 'fence railing valla zaun', metres: 1.2, spread: 0.4, shape: [0.8, 100] },
  car: { words: 'car taxi sedan coche voiture', metres: 1.55, spread: 0.22, shape: [1.6, 3.8] },
  streetLamp: {
    words: 'streetlight streetlamp lamppost farola',
    metres: 4.5,
    spread: 0.4,
    shape: [0.03, 0.5],
  },
  house: { words: 'house cottage hut cabin casa maison haus', metres: 6, spread: 0.45, shape: [0.6, 3] },
  tree: {
    words: 'tree palm palmtree pine arbol arbre baum albero arvore',
    metres: 6,
    spread: 0.55,
    shape: [0.15, 1.4],
  },
  // These tell which way is up, and nothing of size.
  wall: { words: 'wall pared mur muro wand parede parete', metres: 0, spread: 0, shape: [0, 0] },
  floor: {
    words: 'floor ground terrain ceiling suelo piso sol boden terreno techo',
    metres: 0,
    spread: 0,
    shape: [0, 0],
  },
} satisfies Record<string, ThingKind>;

export type KindName = keyof typeof KINDS;

export interface NamedThing {
  kind: KindName;
  size: [number, number, number];
}

const KIND_OF_WORD = new Map(
  Object.entries(KINDS).flatMap(([kind, { words }]) =>
    words.split(' ').map((word) => [word, kind as KindName]),
  ),
);
/** A dog's house is no measure of a person. */
const TOYS = ['dog', 'bird', 'doll', 'toy', 'mini', 'bonsai', 'cabinet'];
const MOST_THINGS = 500;

/** Measures the objects whose names say what they are, from the bounds that the file states. */
export function findNamedThings(
  object: Object3D,
  things: NamedThing[] = [],
  within?: KindName,
): NamedThing[] {
  const words = splitWords(String(object.userData.name ?? object.name));
  const isToy = words.some((word) => TOYS.includes(word));
  const kind = isToy
    ? undefined
    : words
        .map((word) => KIND_OF_WORD.get(word))
        .filter(Boolean)
        .at(-1);
  if (kind && kind !== within && things.length < MOST_THINGS) {
    const box = new Box3();
    for (const mesh of meshesUnder(object)) {
      const bounds = 'isInstancedMesh' in mesh ? undefined : mesh.geometry.boundingBox;
      if (bounds) box.union(bounds.clone().applyMatrix4(mesh.matrixWorld));
    }
    const size = box.getSize(new Vector3());
    if (size.length() > 0 && size.length() < Infinity) things.push({ kind, size: size.toArray() });
  }
  // A door's handle is named after the door.
  for (const child of object.children) findNamedThings(child, things, kind ?? within);
  return things;
}

/** The heights of the things of a kind that have its shape. */
export function heightsOf(things: NamedThing[], name: KindName): number[] {
  const [least, most] = KINDS[name].shape;
  return things.flatMap(({ kind, size: [x, y, z] }) => {
    const shape = Math.max(x, z) / y;
    return kind === name && shape > least && shape < most ? [y] : [];
  });
}
