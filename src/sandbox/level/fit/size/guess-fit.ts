import { clamp } from '../../../../library/entries/internal.js';
import type { Fit } from '../../format/fit.js';
import type { TriangleSoup } from '../soup.js';
import { readCues } from './cues.js';
import { agreementOf, guessScale, type SizeCue } from './guess-scale.js';
import { oddsOfZ } from './guess-up.js';
import type { NamedThing } from './named-things.js';
import { sampleFaces } from './sample.js';

export interface FitQuery {
  things: NamedThing[];
  wantsScale: boolean;
  wantsUp: boolean;
}

/** The log odds for y, which glTF prescribes. */
const Y_IS_UP = 1.5;
/** Below these odds of z, it is not worth measuring the scene a second time on its side. */
const WORTH_TURNING = -1;
/** Stairs and doors are also found by chance in a scene on its side, so their say is cut and capped. */
const CUES_SHARE = 0.7;
const CUES_MOST = 3;

/** As `applyFit` turns a model. */
function turnSoup(soup: TriangleSoup): TriangleSoup {
  return soup.map((value, at) => (at % 3 === 0 ? value : at % 3 === 1 ? soup[at + 1] : -soup[at - 1]));
}

const turnThing = ({ kind, size: [x, y, z] }: NamedThing): NamedThing => ({ kind, size: [x, z, y] });

/** What should change about a scene's fit, which is mostly nothing. */
export function guessFit(soup: TriangleSoup, { things, wantsScale, wantsUp }: FitQuery): Partial<Fit> {
  const faces = sampleFaces(soup);
  if (faces.length === 0) return {};
  const resize = (cues: SizeCue[]): Partial<Fit> => {
    const scale = wantsScale ? guessScale(cues) : 1;
    return scale === 1 ? {} : { scale };
  };
  const odds = wantsUp ? oddsOfZ(faces, things) : -Infinity;
  if (odds < WORTH_TURNING) return wantsScale ? resize(readCues(soup, faces, things)) : {};
  const asItIs = readCues(soup, faces, things);
  const onItsSide = turnSoup(soup);
  const turned = readCues(onItsSide, sampleFaces(onItsSide), things.map(turnThing));
  const gain = clamp(CUES_SHARE * (agreementOf(turned) - agreementOf(asItIs)), -CUES_MOST, CUES_MOST);
  return odds + gain > Y_IS_UP ? { ...resize(turned), up: 'z' } : resize(asItIs);
}
