import { expect, test } from 'vitest';
import { isPaused, isPresenting, transition } from '../../../src/library/xr/machine.js';

const INPUTS = 'check supported unsupported request grant focus blur hide reset exit close'.split(' ');
// A row is a state and a column an input: the next state, then its events. A dot is an ignored input.
const GRID = `
unchecked   checking . . requesting+request . . . . . . .
checking    . ready+support unavailable+support requesting+request . . . . . . .
unavailable checking . . unavailable+request+failure . . . . . . .
ready       checking . . requesting+request . . . . . . .
requesting  . . . . starting . . . . aborting ready+failure
starting    . . . . . focused+start+focusgained blurred+start hidden+start+hidden . aborting ready+failure
aborting    . . . . . . . . . . ready+failure
focused     . . . . . . blurred+focuslost hidden+focuslost+hidden focused+recentre ending+focuslost ready+focuslost+end
blurred     . . . . . focused+focusgained . hidden+hidden blurred+recentre ending ready+end
hidden      . . . . . focused+focusgained blurred . hidden+recentre ending ready+end
ending      . . . . . . . . . . ready+end`
  .trim()
  .split('\n')
  .map((row) => row.split(/ +/));
const statesWhere = (holds) =>
  GRID.map(([state]) => state)
    .filter(holds)
    .join(' ');

test.each(GRID.flatMap(([state, ...cells]) => INPUTS.map((input, i) => [state, input, cells[i]])))(
  '%s on %s gives %s',
  (state, input, expected) => {
    expect(transition(state, input)?.join('+') ?? '.').toBe(expected);
  },
);

test('the world runs only when the session, or else the flat screen, is focused', () => {
  expect(statesWhere((state) => !isPaused(state, false))).toBe('focused');
  expect(statesWhere((state) => isPaused(state, true))).toBe('starting aborting blurred hidden ending');
});

test('presenting lasts from start to end', () => {
  expect(statesWhere(isPresenting)).toBe('focused blurred hidden ending');
});
