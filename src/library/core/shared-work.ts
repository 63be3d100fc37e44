/** A lazy, resumable job: its first caller starts it, and any later one continues it or gets the cached result. */
export interface SharedWork<Result> {
  result?: Result;
  generator?: Generator<void, Result>;
}

export function* resume<Result>(
  job: SharedWork<Result>,
  begin: () => Generator<void, Result>,
): Generator<void, Result> {
  while (job.result === undefined) {
    const generator = job.generator ?? begin();
    // One that throws is finished, and must not be resumed.
    job.generator = undefined;
    const step = generator.next();
    if (step.done) return Object.assign(job, { result: step.value }).result;
    job.generator = generator;
    yield;
  }
  return job.result;
}
