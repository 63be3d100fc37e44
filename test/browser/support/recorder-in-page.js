// Runs in the page before its own scripts, and taps whatever is connected to the speakers.
(() => {
  const processor = `registerProcessor('tap', class extends AudioWorkletProcessor {
    process([input]) {
      const left = input[0] ?? new Float32Array(128);
      this.port.postMessage([currentFrame, left, input[1] ?? left]);
      return true;
    }
  });`;
  const { connect, disconnect } = AudioNode.prototype;
  const taps = new WeakMap();
  const recorder = { context: null, ready: false, blocks: null, delivered: 0 };

  // Browsers load their HRTF tables on another thread, and a live panner places nothing until then. An offline one waits.
  function loadHrtf(sampleRate) {
    const offline = new OfflineAudioContext(2, 128, sampleRate);
    const source = new ConstantSourceNode(offline);
    // Kept, because the tables are freed with their last panner.
    recorder.panner = new PannerNode(offline, { panningModel: 'HRTF' });
    connect.call(connect.call(source, recorder.panner), offline.destination);
    source.start();
    return offline.startRendering();
  }

  function tapOf(context) {
    if (taps.has(context)) return taps.get(context);
    const tap = new GainNode(context);
    taps.set(context, tap);
    Object.assign(recorder, { context, ready: false });
    const url = URL.createObjectURL(new Blob([processor], { type: 'text/javascript' }));
    Promise.all([context.audioWorklet.addModule(url), loadHrtf(context.sampleRate)]).then(
      () => {
        if (recorder.context !== context) return;
        const node = new AudioWorkletNode(context, 'tap', { channelCount: 2, channelCountMode: 'explicit' });
        node.port.onmessage = ({ data }) => {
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
