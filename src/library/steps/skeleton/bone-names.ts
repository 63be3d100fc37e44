import type { Object3D } from 'three';
import { textOf } from '../../core/fold-name.js';

const FOOT = /foot(?!step|print|wear|ball)|ankle|paw(?!n)|hoof/g;
const LEG = /leg(?!end|acy|o )|thigh|shin |calf/;
/** What may hang lowest on something that has no legs. */
const OTHER_PART = /(?<!s)wing|feather| (tail|eye|head|jaw|fin|body) /;
/** Bones that steer a foot or copy it, and are not the foot. */
const HELPER = / (ik|fk|mch|org|pole|target|ctrl|control|roll|twist|end|normalized) /;

/** Lower-case words between spaces. GLTFLoader drops the dot of `foot.l`, so a foot is always a word apart. */
const wordsOf = ({ name, userData }: Object3D): string =>
  ` ${textOf(userData?.name ?? name)} `
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(FOOT, ' foot ')
    .replace(/[^a-z]+/g, ' ');

export const isNamedFoot = (node: Object3D): boolean => wordsOf(node).includes(' foot ');

export const isNamedHand = (node: Object3D): boolean => /hand(?!l)/.test(wordsOf(node));

export const isNamedLeg = (node: Object3D): boolean => LEG.test(wordsOf(node));

export const isNamedLimb = (node: Object3D): boolean =>
  isNamedFoot(node) || isNamedLeg(node) || wordsOf(node).includes(' arm ');

export const isNamedOtherPart = (node: Object3D): boolean =>
  OTHER_PART.test(wordsOf(node)) && !isNamedLimb(node);

export const isNamedHelper = (node: Object3D): boolean => HELPER.test(wordsOf(node));

/** 1 for left, -1 for right, 0 where the name does not say. */
export function namedSide(node: Object3D): number {
  const words = wordsOf(node);
  return Number(/left| ([fbhr]?l|l[fbht]) /.test(words)) - Number(/right| ([fbhr]?r|r[fbht]) /.test(words));
}

/** 1 for a foreleg, -1 for a hind one, 0 where the name does not say. */
export function namedEnd(node: Object3D): number {
  const words = wordsOf(node);
  return Number(/front|fore/.test(words)) - Number(/back|hind|rear/.test(words));
}
