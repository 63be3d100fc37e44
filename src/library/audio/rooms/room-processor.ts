/** A tail: what rings in one room. */
export interface TailSettings {
  /** Seconds to fall by 60 dB, below 300 Hz, in the middle and above 4 kHz. */
  decay: number[];
  /** Seconds before it begins. */
  delay: number;
  /** From -1, left, to 1, and from 0, a point, to 1, all round. */
  pan: number;
  width: number;
}

/** One reflection, at each ear. */
export interface Tap {
  seconds: [left: number, right: number];
  gains: [left: number, right: number];
}

export interface RoomMessage {
  tails?: TailSettings[];
  taps?: Tap[];
  /** `silence` fades out all that rings, and `close` ends the processor. */
  command?: 'silence' | 'close';
}

export interface RoomProcessor {
  /** False once it is closed. */
  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean;
  receive(message: RoomMessage): void;
}

/**
 * The sound of rooms: a feedback delay network for each input but the last, which feeds the early reflections. A tail
 * has about the energy of its input. This function is sent to the audio thread as text, so it uses nothing outside itself.
 */
export function createRoomProcessor(rate: number): RoomProcessor {
  const LINE_MS = [13.3, 18.7, 24.1, 30.7, 37.1, 44.3, 52.9, 62.3];
  const MEAN_LINE_SECONDS = LINE_MS.reduce((sum, ms) => sum + ms) / 8000;
  const SMEAR_MS = [1.7, 3.1, 5.3];
  const SMEAR_GAIN = 0.6;
  const GLIDE_SECONDS = 0.2;
  const CROSSFADE_SECONDS = 0.045;
  const FADE_SECONDS = 0.02;
  const HISTORY = 2 ** Math.ceil(Math.log2(0.55 * rate));
  const QUIET = 1e-6;
  const follow = (hertz: number): number => 1 - Math.exp((-2 * Math.PI * hertz) / rate);
  const [toRumble, toLow, toHigh, toTop] = [110, 300, 4000, 5000].map(follow);
  /** How much of the low and high bands' loss the gentle crossovers let into 1 kHz. */
  const LEAKS = [0.083, 0.059];
  const toSamples = (ms: number): number => Math.round((ms * rate) / 1000);

  /** A delay line that is read at taps, which cross-fade when they move, so that nothing clicks or bends in pitch. */
  function createTaps() {
    const history = new Float32Array(HISTORY);
    const state = { at: 0, fade: 1, dull: 0, rumble: 0, quiet: Infinity };
    let [before, now]: Tap[][] = [[], []];
    let next: Tap[] | undefined;
    function add(taps: Tap[], outputs: Float32Array[], from: number, to: number): void {
      for (let ear = 0; ear < outputs.length; ear++) {
        const output = outputs[ear];
        const slope = (to - from) / output.length;
        for (let tap = 0; tap < taps.length; tap++) {
          const start = state.at + HISTORY - Math.min(HISTORY / 1.1, taps[tap].seconds[ear] * rate);
          const gain = taps[tap].gains[ear];
          for (let i = 0; i < output.length; i++)
            output[i] += gain * (from + slope * i) * history[(start + i) & (HISTORY - 1)];
        }
      }
    }
    return {
      move(taps: Tap[]): void {
        next = taps;
      },
      clear(): void {
        history.fill(0);
        state.dull = state.rumble = 0;
        state.quiet = Infinity;
      },
      /** False if there was nothing to add. */
      run(input: Float32Array | undefined, outputs: Float32Array[]): boolean {
        const { length } = outputs[0];
        const wasQuiet = state.quiet > HISTORY;
        state.quiet += length;
        for (let i = 0; input && i < length && state.quiet > 0; i++)
          if (Math.abs(input[i]) > QUIET) state.quiet = 0;
        if (state.quiet > HISTORY) return false;
        if (next && (state.fade === 1 || wasQuiet)) {
          before = now;
          now = next;
          next = undefined;
          state.fade = wasQuiet ? 1 : 0;
        }
        for (let i = 0; i < length; i++) {
          // Air and walls take the top off every reflection. The offset keeps the filters out of slow, tiny numbers.
          state.dull += toTop * ((input ? input[i] : 0) + 1e-20 - state.dull);
          state.rumble += toRumble * (state.dull - state.rumble);
          history[(state.at + i) & (HISTORY - 1)] = state.dull - state.rumble;
        }
        const from = state.fade;
        state.fade = Math.min(1, from + length / rate / CROSSFADE_SECONDS);
        add(now, outputs, from, state.fade);
        if (from < 1) add(before, outputs, 1 - from, 1 - state.fade);
        state.at = (state.at + length) & (HISTORY - 1);
        return true;
      },
    };
  }

  function createTail() {
    const delayed = createTaps();
    const [lines, smears] = [LINE_MS, SMEAR_MS].map((row) =>
      row.map((ms) => new Float32Array(toSamples(ms))),
    );
    const [lows, highs, decay] = [new Float64Array(8), new Float64Array(8), new Float64Array(3)];
    const gains = new Float64Array(3 * 8);
    const state = { at: 0, pan: 0, width: 1, feed: 0, isRinging: false };
    let wanted: TailSettings = { decay: [0, 0, 0], delay: 0, pan: 0, width: 1 };
    let fed = [new Float32Array(0)];
    let mixed = new Float32Array(0);

    function smear(samples: Float32Array): void {
      for (let stage = 0; stage < smears.length; stage++) {
        const line = smears[stage];
        for (
          let i = 0, at = state.at % line.length;
          i < samples.length;
          i++, at = at + 1 < line.length ? at + 1 : 0
        ) {
          const held = line[at];
          line[at] = samples[i] + SMEAR_GAIN * held;
          samples[i] = held - SMEAR_GAIN * line[at];
        }
      }
    }

    /** Reads one line through its losses, into its row of `mixed`. A line is longer than a block. */
    function drain(number: number, length: number): void {
      const line = lines[number];
      const nepers = (6.91 * line.length) / rate;
      const middle = (1 / decay[1] - LEAKS[0] / decay[0] - LEAKS[1] / decay[2]) / (1 - LEAKS[0] - LEAKS[1]);
      const row = 3 * number;
      let [whole, under, bottom] = [gains[row], gains[row + 1], gains[row + 2]];
      const kept = Math.exp(-nepers * Math.max(middle, 0.5 / decay[1]));
      gains[row] = Math.exp(-nepers / decay[2]);
      gains[row + 1] = kept - gains[row];
      gains[row + 2] = Math.exp(-nepers / decay[0]) - kept;
      // They slide through the block, or they would buzz as they changed.
      const toWhole = (gains[row] - whole) / length;
      const toUnder = (gains[row + 1] - under) / length;
      const toBottom = (gains[row + 2] - bottom) / length;
      let low = lows[number];
      let high = highs[number];
      for (let i = 0, at = state.at % line.length; i < length; i++, at = at + 1 < line.length ? at + 1 : 0) {
        low += toLow * (line[at] - low);
        high += toHigh * (line[at] - high);
        whole += toWhole;
        under += toUnder;
        bottom += toBottom;
        mixed[number * length + i] = whole * line[at] + under * high + bottom * low;
      }
      lows[number] = low;
      highs[number] = high;
    }

    function clear(): void {
      for (const samples of [...lines, ...smears, lows, highs]) samples.fill(0);
      delayed.clear();
      state.isRinging = false;
    }

    return {
      clear,
      set(settings: TailSettings): void {
        if (settings.delay !== wanted.delay) delayed.move([{ seconds: [settings.delay, 0], gains: [1, 0] }]);
        wanted = settings;
      },
      run(input: Float32Array | undefined, left: Float32Array, right: Float32Array): void {
        const { length } = left;
        if (fed[0].length !== length)
          [fed, mixed] = [[new Float32Array(length)], new Float32Array(8 * length)];
        const source = fed[0].fill(0);
        const isFed = delayed.run(input, fed);
        if (!isFed && !state.isRinging) return;
        const glide = state.isRinging ? length / rate / GLIDE_SECONDS : 1;
        for (let band = 0; band < 3; band++)
          decay[band] += glide * (Math.max(0.02, wanted.decay[band]) - decay[band]);
        state.pan += glide * (wanted.pan - state.pan);
        state.width += glide * (wanted.width - state.width);
        smear(source);
        for (let number = 0; number < 8; number++) drain(number, length);
        // The input is scaled, and not the output, so that a change of room leaves what is ringing alone.
        const feed = Math.sqrt(1 - Math.exp((-13.82 * MEAN_LINE_SECONDS) / decay[1]));
        const [toLeft, toRight] = [Math.sqrt(1 - state.pan), Math.sqrt(1 + state.pan)];
        let loudest = 0;
        for (let i = 0; i < length; i++) {
          const fresh = (state.feed + ((feed - state.feed) * i) / length) * source[i];
          const middle = mixed[i] - mixed[2 * length + i] + mixed[4 * length + i] - mixed[7 * length + i];
          const side =
            state.width *
            (mixed[length + i] - mixed[3 * length + i] - mixed[5 * length + i] + mixed[6 * length + i]);
          left[i] += toLeft * (middle + side + 0.7 * fresh);
          right[i] += toRight * (middle - side + 0.7 * fresh);
          loudest = Math.max(loudest, Math.abs(middle));
          source[i] = fresh;
        }
        // Hadamard's matrix scatters each line into all the others, and loses nothing.
        for (let span = length; span < mixed.length; span *= 2)
          for (let start = 0; start < mixed.length; start += 2 * span)
            for (let i = start; i < start + span; i++) {
              const other = mixed[i + span];
              mixed[i + span] = mixed[i] - other;
              mixed[i] += other;
            }
        for (let number = 0; number < 8; number++) {
          const line = lines[number];
          const sign = number % 3 ? 1 : -1;
          for (
            let i = 0, at = state.at % line.length;
            i < length;
            i++, at = at + 1 < line.length ? at + 1 : 0
          )
            line[at] = (mixed[number * length + i] + sign * source[i]) / Math.sqrt(8);
        }
        state.at += length;
        state.feed = feed;
        state.isRinging = true;
        if (!isFed && loudest < QUIET) clear();
      },
    };
  }

  const early = createTaps();
  const tails: ReturnType<typeof createTail>[] = [];
  const fading = { level: 1, isOn: false, isClosed: false };
  return {
    receive({ tails: settings, taps, command }) {
      settings?.forEach((each, at) => {
        tails[at] ??= createTail();
        tails[at].set(each);
      });
      if (taps) early.move(taps);
      fading.isOn ||= command === 'silence';
      fading.isClosed ||= command === 'close';
    },
    process(inputs, outputs) {
      if (fading.isClosed) return false;
      // A node that is disconnected may get no channels, before the word to close has come.
      if (outputs[0].length === 0) return true;
      const left = outputs[0][0];
      const right = outputs[0][1];
      early.run(inputs[inputs.length - 1][0], outputs[0]);
      for (let at = 0; at < tails.length; at++) tails[at].run(inputs[at][0], left, right);
      if (!fading.isOn) return true;
      for (let i = 0; i < left.length; i++) {
        fading.level = Math.max(0, fading.level - 1 / rate / FADE_SECONDS);
        left[i] *= fading.level;
        right[i] *= fading.level;
      }
      if (fading.level > 0) return true;
      for (const each of [early, ...tails]) each.clear();
      fading.level = 1;
      fading.isOn = false;
      return true;
    },
  };
}
