/** An init script. The page's clock stands still through a longer stall, so a busy machine does not make a head leap. */
export const steadyClock = (longestMs) => `{
  const real = performance.now.bind(performance);
  let [last, lost] = [real(), 0];
  performance.now = () => {
    const now = real();
    lost += Math.max(0, now - last - ${longestMs});
    last = now;
    return now - lost;
  };
}`;
