/** A longer frame is a stall, such as a tab in the background. Only its end is played, or all its steps would sound at once. */
const STALL = { seconds: 1, playedSeconds: 0.25 };
/** So many stalls in a row, which the clock knows nothing of, are a mistake. */
const MISTAKEN_FRAMES = 6;

export const playedSecondsOf = (seconds: number): number =>
  seconds > STALL.seconds ? STALL.playedSeconds : seconds;

/** Gives the function that is told each frame's length, and says what is wrong with those lengths, if anything. */
export function createSecondsCheck(method: string): (seconds: number) => string | undefined {
  const last = { seconds: 0, at: 0, stalls: 0, rises: 0 };
  return (seconds) => {
    if (seconds === 0) return undefined;
    last.rises = seconds > last.seconds ? last.rises + 1 : 0;
    last.seconds = seconds;
    if (seconds <= STALL.seconds) {
      last.stalls = 0;
      return undefined;
    }
    const at = performance.now() / 1000;
    last.stalls = at - last.at < seconds / 2 ? last.stalls + 1 : 0;
    last.at = at;
    if (last.stalls < MISTAKEN_FRAMES) return undefined;
    return last.rises >= MISTAKEN_FRAMES
      ? `${method} is being given a timestamp. It needs the seconds since the last frame, as from \`timer.getDelta()\`.`
      : `${method} is being given milliseconds. It needs the seconds since the last frame: divide by 1000.`;
  };
}
