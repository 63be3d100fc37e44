/**
 * Work that can run on another thread, so its input and output are plain data. A folder declares its
 * own tasks, and the entry of each pool's workers lists those that it runs.
 *
 * @example
 * const sumTask: Task<Float32Array, number> = {
 *   name: 'sum',
 *   run: (values) => values.reduce((sum, value) => sum + value, 0),
 * };
 * await pool.run(sumTask, values, { transfer: [values.buffer], signal });
 */
export interface Task<Input, Output> {
  /** Unique among the tasks of a worker. */
  name: string;
  /** Whether it ends sooner than a new worker would warm up, and so is left to finish when cancelled. */
  isBrief?: boolean;
  run(input: Input, context: TaskContext): Output | Promise<Output>;
}

export interface TaskContext {
  /** Names buffers of the output to be moved rather than copied. */
  transfer(...buffers: ArrayBufferLike[]): void;
}

export interface TaskRequest {
  name: string;
  input: unknown;
}

export type TaskReply =
  | { kind: 'ready' }
  | { kind: 'done'; output: unknown }
  | { kind: 'failed'; name: string; message: string; stack?: string };

/** What a `Worker` and its global scope have in common. */
export interface TaskPort {
  postMessage(message: unknown, options: { transfer: Transferable[] }): void;
  addEventListener(type: 'message' | 'messageerror' | 'error', listener: (event: Event) => void): void;
}

/** The worker's side of the pool: answers requests for `tasks` that arrive on `port`. */
export function serveTasks(port: TaskPort, tasks: Task<never, unknown>[]): void {
  const byName = new Map(tasks.map((task) => [task.name, task]));
  if (byName.size < tasks.length) throw new Error('Two tasks have the same name.');
  const reply = (message: TaskReply, transfer: Transferable[] = []): void =>
    port.postMessage(message, { transfer });

  function fail(cause: unknown): void {
    const { name, message, stack } = cause instanceof Error ? cause : new Error(String(cause));
    reply({ kind: 'failed', name, message, stack });
  }

  async function answer({ name, input }: TaskRequest): Promise<void> {
    const task = byName.get(name);
    if (!task) throw new Error(`The worker does not list the task "${name}".`);
    const moved = new Set<ArrayBufferLike>();
    const output = await task.run(input as never, {
      transfer(...buffers) {
        for (const buffer of buffers) moved.add(buffer);
      },
    });
    reply({ kind: 'done', output }, [...moved] as Transferable[]);
  }

  port.addEventListener('message', (event) => answer((event as MessageEvent<TaskRequest>).data).catch(fail));
  port.addEventListener('messageerror', () => fail('The input of a task could not be read.'));
  reply({ kind: 'ready' });
}
