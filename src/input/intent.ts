/** What the player asks for in one frame, from all devices together. */
export interface Intent {
  /** Ground movement relative to the facing. Together at most 1 long. */
  right: number;
  forward: number;
  /** Radians to turn left, and to look up, in this frame. */
  yaw: number;
  pitch: number;
  sprint: boolean;
  crouch: boolean;
  /** True for one frame per press. */
  jump: boolean;
}

/** One device. */
export interface InputSource {
  /** Adds what the device asks for to `intent`. `seconds` is the length of the frame. */
  read(intent: Intent, seconds: number): void;
  /** Forgets what is held or pending, so that nothing done during a pause acts after it. */
  reset(): void;
  dispose?(): void;
}

export interface Input {
  /** The result of the last `read`. The object is reused. */
  readonly intent: Readonly<Intent>;
  read(seconds: number): void;
  reset(): void;
  dispose(): void;
}

const IDLE: Readonly<Intent> = {
  right: 0,
  forward: 0,
  yaw: 0,
  pitch: 0,
  sprint: false,
  crouch: false,
  jump: false,
};

/** Merges devices into one intent. Two devices at once are no faster than one. */
export function createInput(sources: readonly InputSource[]): Input {
  const intent: Intent = { ...IDLE };
  return {
    intent,
    read(seconds) {
      Object.assign(intent, IDLE);
      for (const source of sources) source.read(intent, seconds);
      const length = Math.max(1, Math.hypot(intent.right, intent.forward));
      intent.right /= length;
      intent.forward /= length;
    },
    reset() {
      Object.assign(intent, IDLE);
      for (const source of sources) source.reset();
    },
    dispose() {
      for (const source of sources) source.dispose?.();
    },
  };
}
