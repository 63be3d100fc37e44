/** Lets every pending promise run. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

/**
 * A stand-in for `navigator.xr` that keeps to the specification: one session at a time, no second
 * `end()`, and the `end` event some time after the session is over. `device` may be changed at any
 * time. `device.wait(step)` is awaited inside each asynchronous call, to delay it or make it reject.
 */
export function createFakeXr(overrides = {}) {
  const device = {
    supported: true,
    visibility: 'visible',
    spaces: ['viewer', 'local', 'local-floor'],
    frameRate: 72,
    supportedFrameRates: new Float32Array([72, 80, 90, 120]),
    grantRate: (hertz) => hertz,
    wait: (_step) => undefined,
    ...overrides,
  };
  const listeners = new Set();
  let pending = false;

  class Target extends EventTarget {
    addEventListener(type, listener) {
      listeners.add(listener);
      super.addEventListener(type, listener);
    }
    removeEventListener(type, listener) {
      listeners.delete(listener);
      super.removeEventListener(type, listener);
    }
    fire(type, fields = {}) {
      this.dispatchEvent(Object.assign(new Event(type), fields));
    }
  }

  class Session extends Target {
    visibilityState = device.visibility;
    frameRate = device.frameRate;
    supportedFrameRates = device.supportedFrameRates;
    askedRates = [];
    spaces = [];
    ended = false;

    async step(name) {
      await device.wait(name);
      if (this.ended) throw new DOMException('The session has ended.', 'InvalidStateError');
    }
    async requestReferenceSpace(type) {
      await this.step('space');
      if (!device.spaces.includes(type)) throw new DOMException(`No ${type} space.`, 'NotSupportedError');
      this.spaces.push(new Target());
      return this.spaces.at(-1);
    }
    async updateTargetFrameRate(hertz) {
      this.askedRates.push(hertz);
      await this.step('rate');
      this.setRate(device.grantRate(hertz));
    }
    async end() {
      if (this.ended) throw new DOMException('The session has ended.', 'InvalidStateError');
      await this.shutDown();
    }

    // What the system or the user does.
    async shutDown() {
      if (this.ended) return;
      this.ended = true;
      await device.wait('end');
      this.fire('end');
    }
    setVisibility(state) {
      this.visibilityState = state;
      this.fire('visibilitychange');
    }
    setRate(hertz) {
      if (hertz === this.frameRate) return;
      this.frameRate = hertz;
      this.fire('frameratechange');
    }
    recentre(transform = null) {
      for (const space of this.spaces) space.fire('reset', { transform });
    }
  }

  const xr = Object.assign(new Target(), {
    device,
    /** Every listener on the system, its sessions and their spaces. */
    listeners,
    requests: [],
    sessions: [],
    async isSessionSupported() {
      const { supported } = device;
      await device.wait('support');
      return supported;
    },
    async requestSession(mode, init) {
      xr.requests.push({ mode, ...init });
      if (pending || xr.sessions.some((session) => !session.ended)) {
        throw new DOMException('There is a session already.', 'InvalidStateError');
      }
      pending = true;
      try {
        await device.wait('request');
      } finally {
        pending = false;
      }
      xr.sessions.push(new Session());
      return xr.sessions.at(-1);
    },
  });
  return xr;
}
