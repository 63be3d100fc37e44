/** An octave about `hertz`: a band-pass, twice over. */
export function octave(samples, hertz, rate) {
  const angle = (2 * Math.PI * hertz) / rate;
  const width = Math.sin(angle) / 2;
  const pass = (input) => {
    const out = new Float64Array(input.length);
    for (let i = 2; i < out.length; i++)
      out[i] =
        (width * (input[i] - input[i - 2]) + 2 * Math.cos(angle) * out[i - 1] - (1 - width) * out[i - 2]) /
        (1 + width);
    return out;
  };
  return pass(pass(samples));
}

/** Seconds to fall 60 dB, from the fall between -5 and -25 dB of the energy still to come (Schroeder's method). */
export function decayOf(channels, rate, hertz = 1000) {
  const bands = channels.map((samples) => octave(samples, hertz, rate));
  const left = new Float64Array(bands[0].length + 1);
  for (let i = left.length - 2; i >= 0; i--)
    left[i] = left[i + 1] + bands.reduce((sum, band) => sum + band[i] ** 2, 0);
  const at = (decibels) => left.findIndex((energy) => energy < left[0] * 10 ** (decibels / 10)) / rate;
  return 3 * (at(-25) - at(-5));
}
