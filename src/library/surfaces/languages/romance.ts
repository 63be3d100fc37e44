import type { Language } from './language.js';

const SPANISH_AND_PORTUGUESE: Language = {
  stone:
    'piedra pedra roca rocha hormigon concreto cemento cimento. ladrillo tijolo adoquin asfalto granito ' +
    'calcada~',
  tile: 'baldosa azulejo ladrilho loseta marmol marmore porcelanato mosaico',
  wood: 'madera madeira parque! tablon tabla? tabua tarima assoalho roble',
  metal: 'metalic acero aço? hierro ferro aluminio cobre chapa~',
  grate: 'rejilla reja grelha grade!',
  glass: 'vidrio vidro cristal',
  carpet: 'alfombra moqueta tapete?',
  grass: 'cesped hierba. pasto grama gramado relva musgo',
  leaves: 'hojas hojarasca follaje folhas folhagem',
  dirt: 'tierra terra',
  gravel: 'grava gravilla cascalho brita',
  sand: 'arena? areia playa~ praia~',
  mud: 'barro lodo fango lama?',
  snow: 'nieve neve',
  ice: 'hielo gelo',
  water: 'agua charco. río?~ lago~ mar?~',
  fillers: 'suelo piso chao solo terreno camino caminho de del da do con seca seco vieja velha',
  endings: 's es',
  headFirst: true,
};

const FRENCH: Language = {
  stone: 'pierre. roche rocher. beton brique. pavé?',
  tile: 'carrelage carreau faience marbre ceramique',
  wood: 'bois plancher~ planche~ chene',
  metal: 'acier fer? tôle?',
  grate: 'caillebotis grillage',
  glass: 'verre vitre',
  carpet: 'tapis moquette tissu',
  grass: 'herbe gazon pelouse',
  leaves: 'feuilles feuillage paille.',
  dirt: 'terre',
  gravel: 'gravier gravillon caillou galet',
  sand: 'sable? plage~',
  mud: 'boue',
  snow: 'neige',
  ice: 'glace',
  water: 'eau flaque. riviere~ lac?~ mer?~',
  fillers: 'sol chemin de du en vieux clair fin',
  endings: 's x',
  headFirst: true,
};

const ITALIAN: Language = {
  stone: 'pietra pietre roccia rocce calcestruzzo mattone mattoni',
  tile: 'piastrell mattonell marmo',
  wood: 'legno assi?',
  metal: 'acciaio lamiera',
  grate: 'grata? griglia',
  glass: 'vetro vetri',
  carpet: 'tappeto',
  grass: 'erba prato?',
  leaves: 'foglie fogliame',
  dirt: 'sterrato',
  gravel: 'ghiaia ciottoli',
  sand: 'sabbia',
  mud: 'palude~',
  ice: 'ghiaccio',
  water: 'acqua mare?~',
  fillers: 'pavimento suolo di in verde',
  headFirst: true,
};

export const ROMANCE = [SPANISH_AND_PORTUGUESE, FRENCH, ITALIAN];
