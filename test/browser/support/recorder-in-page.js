// Runs in the page before its own scripts, and taps whatever is connected to the speakers.
(() => {
  const processor = `registerProcessor('tap', class extends AudioWorkletProcessor {
    process([input, probe]) {
      const left = input[0] ?? new Float32Array(128);
      this.port.postMessage([currentFrame, left, input[1] ?? left, probe[0]?.[0] !== probe[1]?.[0]]);
      return true;
    }
  });`;
  const { connect, disconnect } = AudioNode.prototype;
  const Panner = PannerNode;
  const taps = new WeakMap();
  const recorder = { context: null, ready: false, canPlace: false, blocks: null, delivered: 0 };

  // Browsers load their HRTF tables on another thread, and until then a panner places nothing. This gives the
  // tap's second input a tone from the left, to tell when they have.
  function probeHrtf(node) {
    const tone = new OscillatorNode(node.context);
    // Kept, because the tables are freed with their last panner.
    recorder.panner = new Panner(node.context, { panningModel: 'HRTF', positionX: -1 });
    connect.call(connect.call(tone, recorder.panner), node, 0, 1);
    tone.start();
    return () => {
      tone.stop();
      disconnect.call(recorder.panner);
    };
  }

  function tapOf(context) {
    if (taps.has(context)) return taps.get(context);
    const tap = new GainNode(context);
    taps.set(context, tap);
    Object.assign(recorder, { context, ready: false, canPlace: false });
    const url = URL.createObjectURL(new Blob([processor], { type: 'text/javascript' }));
    context.audioWorklet.addModule(url).then(
      () => {
        if (recorder.context !== context) return;
        const node = new AudioWorkletNode(context, 'tap', {
          numberOfInputs: 2,
          channelCount: 2,
          channelCountMode: 'explicit',
        });
        const endProbe = probeHrtf(node);
        node.port.onmessage = ({ data }) => {
          if (data[3] && !recorder.canPlace) endProbe();
          recorder.canPlace ||= data[3];
          recorder.delivered = data[0] / context.sampleRate;
          recorder.blocks?.push(data);
        };
        connect.call(tap, node);
        connect.call(node, context.destination);
        recorder.ready = true;
      },
      (error) => {
        // Howler closes its first context when the sample rate is not the one it wants.
        if (context.state !== 'closed') throw error;
      },
    );
    return tap;
  }

  const isSpeakers = (node) => node instanceof AudioDestinationNode && node.context instanceof AudioContext;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (isSpeakers(target)) connect.call(this, tapOf(target.context));
    return connect.call(this, target, ...rest);
  };
  AudioNode.prototype.disconnect = function (...args) {
    if (isSpeakers(args[0])) disconnect.call(this, tapOf(this.context));
    return disconnect.apply(this, args);
  };

  function encode(blocks, channel) {
    const bytesOf = (block) => String.fromCharCode(...new Uint8Array(block[channel].buffer));
    return btoa(blocks.map(bytesOf).join(''));
  }

  recorder.take = () => {
    const { blocks, context } = recorder;
    recorder.blocks = null;
    const start = (blocks[0]?.[0] ?? 0) / context.sampleRate;
    return { rate: context.sampleRate, start, left: encode(blocks, 1), right: encode(blocks, 2) };
  };
  window.recorder = recorder;
})();
