// Counts what is connected, playing, timed or listening. `window.leftovers()` names all of it since `window.mark()`.
(() => {
  const edges = new Map();
  const [sources, timers, listeners] = [new Set(), new Map(), new Set()];
  function spy(owner, name, note) {
    const original = owner[name];
    owner[name] = function (...given) {
      const result = original.apply(this, given);
      note(this, ...given);
      return result;
    };
  }
  spy(AudioNode.prototype, 'connect', (from, to) => edges.set(from, new Set(edges.get(from)).add(to)));
  spy(AudioNode.prototype, 'disconnect', (from, to) =>
    to instanceof AudioNode ? edges.get(from).delete(to) : edges.delete(from),
  );
  spy(AudioScheduledSourceNode.prototype, 'start', (source) => sources.add(source));
  spy(AudioScheduledSourceNode.prototype, 'stop', (source) => sources.delete(source));
  spy(AudioBufferSourceNode.prototype, 'start', (source) => source.loop && sources.add(source));
  spy(EventTarget.prototype, 'addEventListener', (target, type, _listener, options) => {
    // The test driver listens to the window too, so there only ours, which have a signal, are counted.
    if (options?.signal || target instanceof BaseAudioContext)
      listeners.add({ type, signal: options?.signal });
  });
  for (const kind of ['Timeout', 'Interval']) {
    const set = window[`set${kind}`];
    window[`set${kind}`] = (call, ms, ...rest) => {
      const id = set(() => {
        if (kind === 'Timeout') timers.delete(id);
        call(...rest);
      }, ms);
      // Howler delivers its events by timers of no length.
      if (ms > 0) timers.set(id, ms);
      return id;
    };
    spy(window, `clear${kind}`, (_window, id) => timers.delete(id));
  }

  window.mark = () => {
    for (const each of [edges, sources, timers, listeners]) each.clear();
  };
  window.leftovers = () => [
    ...[...edges].flatMap(([from, targets]) =>
      targets.size > 0 ? `connected ${from.constructor.name}` : [],
    ),
    ...[...sources].map((source) => `playing ${source.constructor.name}`),
    ...[...timers.values()].map((ms) => `timer of ${ms} ms`),
    ...[...listeners].flatMap(({ type, signal }) => (signal?.aborted ? [] : `listener of ${type}`)),
  ];
})();
