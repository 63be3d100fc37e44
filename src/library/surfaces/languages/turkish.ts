import type { Language } from './language.js';

export const TURKISH: Language = {
  stone: 'taş? kaya? tugla',
  tile: 'fayans seramik karo? mermer',
  wood: 'ahsap* tahta parke?',
  metal: 'demir celik',
  grate: 'izgara',
  glass: 'cam?',
  carpet: 'hali kilim kumas',
  grass: 'çim? cimen',
  leaves: 'yaprak',
  dirt: 'toprak',
  gravel: 'cakil*',
  sand: 'kum kumsal',
  mud: 'camur',
  snow: 'kar?',
  ice: 'buz',
  water: 'su? deniz~',
  fillers: 'zemin yer yol doseme kaplama eski',
  endings: 'lar ler li lu',
};
