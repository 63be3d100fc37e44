import type { Language } from './language.js';

const POLISH: Language = {
  stone: 'kamien skala cegla cegly bruk brukow asfalt',
  tile: 'plytki plytka kafel kafle marmur',
  wood: 'drewn* deska deski parkiet',
  metal: 'stal? stalow zelaz blacha',
  grate: 'krata kratka',
  glass: 'szklo szklan szyba',
  carpet: 'dywan* wykladzin',
  grass: 'trawa trawy trawnik',
  leaves: 'liscie lisci',
  dirt: 'ziemia ziemi',
  gravel: 'zwir zwirow',
  sand: 'piasek piask piach',
  mud: 'bloto',
  snow: 'snieg* sniez*',
  ice: 'lód! lodu lodow',
  water: 'woda wody kaluza',
  fillers: 'podloga podloze droga tafla',
  endings: 'a e u y',
};

/** In the Latin letters that `transliterate` turns Cyrillic into, with the other spellings that artists use. */
const RUSSIAN: Language = {
  stone: 'kamen kamn skal kirpich bruschat',
  tile: 'plitk plitochn kafel mramor',
  wood: 'derev derevyan derevjan drevesin dosk dosok doschat parket laminat brevn faner',
  metal: 'zhelez сталь! стали! staln',
  grate: 'reshetk',
  glass: 'stekl steklyan',
  carpet: 'kover kovr kovrov kovrolin tkan',
  grass: 'trav travyan gazon мох! луг!',
  leaves: 'listv listya solom',
  dirt: 'zeml zemlyan грунт! gruntov pochv glin',
  gravel: 'gravi scheben sheben. schebn galk',
  sand: 'pesok pesk peschan plyazh~',
  mud: 'gryaz grjaz bolot~',
  snow: 'sneg snezh*',
  ice: 'лед! лёд! lyod льда! ledyan',
  water: 'vod vodopad luzh reka~ ozer~ море!~',
  fillers: 'pol dorog',
  endings: 'a ya ja o e y i j u om oi oy ov ei yu yi aya oe ye',
};

export const SLAVIC = [POLISH, RUSSIAN];
