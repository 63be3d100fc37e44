/** Runs a task once those before it have ended, however they ended. */
export type Enqueue = <Result>(task: () => Promise<Result>) => Promise<Result>;

export function createQueue(): Enqueue {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const done = last.then(task);
    last = done.catch(() => {});
    return done;
  };
}
