import type { Language } from './language.js';

const GERMAN: Language = {
  stone: 'stein* fels beton* pflaster ziegel zement. granit strasse~',
  tile: 'fliese kachel marmor keramik',
  wood: 'holz* parkett diele brett~ eiche laminat',
  metal: 'stahl* eisen blech*',
  grate: 'gitter',
  glass: 'glas',
  carpet: 'teppich stoff',
  grass: 'gras rasen wiese moos',
  leaves: 'laub blatter blaetter stroh',
  dirt: 'erde erdboden erdreich lehm acker? waldboden feldweg',
  gravel: 'kies kiesel kieselstein schotter splitt!',
  sand: 'sand strand!~',
  mud: 'schlamm matsch',
  snow: 'schnee',
  ice: 'eis',
  water: 'wasser. pfutze pfuetze teich fluss~ meer?~',
  fillers:
    'boden fussboden weg flache oberflache flaeche platte belag decke treppe wand platz feld bett bahn ' +
    'herbst alt nass dunkel hell grun',
  endings: 'e en er n s',
};

const DUTCH: Language = {
  stone: 'steen stenen baksteen klinker rots',
  tile: 'tegel* marmer',
  wood: 'hout parket eiken',
  metal: 'metaal metalen staal stalen ijzer',
  grate: 'rooster!',
  glass: 'glas glazen',
  carpet: 'tapijt vloerkleed',
  grass: 'gras',
  leaves: 'bladeren',
  dirt: 'aarde',
  gravel: 'grind? kiezel',
  sand: 'zand',
  mud: 'modder?',
  snow: 'sneeuw',
  ice: 'ijs',
  water: 'vijver waterval',
  fillers: 'vloer grond pad weg veld plaat baan bak oud',
  endings: 'en s',
};

export const GERMANIC = [GERMAN, DUTCH];
