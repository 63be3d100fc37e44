export const TRACE_CATEGORIES = [
  'disabled-by-default-devtools.timeline',
  'disabled-by-default-v8.cpu_profiler',
  'blink.user_timing',
];

/** Shorter tasks come by the thousand, and are never reported. */
const SPLIT_MICROSECONDS = 50_000;
/** Enough callers to tell what a task was. */
const STEP_DEPTH = 4;

/** Calls that wait for the GPU's process, or copy to it. */
const WEBGL_CALL =
  /^(getContext|getExtension|getSupportedExtensions|getParameter|get(Program|Shader|Active|Uniform)\w+|\w+Shader|linkProgram|buffer(Sub)?Data|tex(Sub)?(Image|Storage)\w+|draw(Arrays|Elements)\w*)$/;

function ownerOf({ callFrame: { url = '', functionName }, parent }) {
  if (!url && WEBGL_CALL.test(functionName)) return 'driver';
  if (/\/three-/.test(url)) return 'three';
  if (/\/rapier|^wasm:/.test(url)) return 'Rapier';
  if (url) return 'ours';
  return parent ? ownerOf(parent) : 'browser';
}

/** The named functions of our scripts that led to a sample, outermost first. */
function pathOf(node) {
  if (!node) return [];
  const { url, functionName } = node.callFrame;
  const isStep = url && functionName && ownerOf(node) === 'ours';
  return [...pathOf(node.parent), ...(isStep ? [functionName] : [])];
}

/**
 * The tasks of the thread that set the performance mark `mark`, in milliseconds. `wall` is split
 * among `owners`, `steps` and `calls` by the profiler's samples; `cpu` leaves out all waiting.
 */
export function readMainThread(trace, mark) {
  const events = JSON.parse(trace).traceEvents.sort((a, b) => a.ts - b.ts);
  const { pid, tid } = events.find((event) => event.name === mark);
  const own = events.filter((event) => event.pid === pid);
  const profile = own.find((event) => event.name === 'Profile' && event.tid === tid);
  const nodes = new Map();
  const samples = [];
  let time = profile.args.data.startTime;
  for (const { name, id, args } of own) {
    if (name !== 'ProfileChunk' || id !== profile.id) continue;
    const { cpuProfile = {}, timeDeltas } = args.data;
    for (const node of cpuProfile.nodes ?? [])
      nodes.set(node.id, { ...node, parent: nodes.get(node.parent) });
    for (const [at, node] of (cpuProfile.samples ?? []).entries()) {
      time += timeDeltas[at];
      samples.push({ time, node: nodes.get(node) });
    }
  }
  const tasks = own
    .filter((event) => event.name === 'RunTask' && event.tid === tid && event.dur > 0)
    .map(({ ts, dur, tdur = 0 }) => {
      const inside =
        dur > SPLIT_MICROSECONDS ? samples.filter(({ time }) => time >= ts && time < ts + dur) : [];
      const [owners, steps, calls] = [{}, {}, {}];
      const charge = (shares, name) => {
        shares[name] = (shares[name] ?? 0) + dur / 1000 / inside.length;
      };
      for (const { node } of inside) {
        charge(owners, ownerOf(node));
        charge(steps, pathOf(node).slice(0, STEP_DEPTH).join(' > ') || node.callFrame.functionName);
        charge(calls, node.callFrame.functionName);
      }
      return { wall: dur / 1000, cpu: tdur / 1000, owners, steps, calls };
    });
  return { pid, tasks };
}
