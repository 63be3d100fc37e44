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
    job.generator ??= begin();
    const step = job.generator.next();
    if (step.done) job.result = step.value;
    else yield;
  }
  return job.result;
}
