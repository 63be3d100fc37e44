/** Work that is begun when first wanted, and that whoever wants it next carries on. */
export interface SharedWork<Result> {
  result?: Result;
  work?: Generator<void, Result>;
}

export function* resume<Result>(
  job: SharedWork<Result>,
  begin: () => Generator<void, Result>,
): Generator<void, Result> {
  while (job.result === undefined) {
    job.work ??= begin();
    const step = job.work.next();
    if (step.done) job.result = step.value;
    else yield;
  }
  return job.result;
}

/** Runs work to its end at once. */
export function finish<Result>(work: Generator<void, Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
