import { retries } from '../../core/files/retries.js';

export interface ClipSource<Clip> {
  /** Loads one clip, from the network or from memory. It is called again only after a `ConnectionError`. */
  load(path: string): Promise<Clip>;
  /** Told once of each clip that fails for good. */
  onError(error: unknown): void;
  /** Told each time that the network fails a clip, which will be tried again. */
  onRetry?(error: Error): void;
  /** Frees a clip that is no longer in the bank. */
  release?(clip: Clip): void;
}

/** One clip on its way. No promise here rejects, and both resolve when it is dropped. */
export interface ClipLoad {
  /** `late`: the network has failed it, and it is being tried again. */
  readonly state: 'loading' | 'late' | 'loaded' | 'failed';
  /** Resolves when its first try has ended. */
  readonly tried: Promise<void>;
  /** Resolves when it has arrived, or never will. */
  readonly settled: Promise<void>;
  /** Stops trying. A clip that still arrives is released. */
  drop(): void;
}

function createLatch(): [opened: Promise<void>, open: () => void] {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return [opened, open];
}

/** Starts to load a clip, and goes on through any cut in the network. */
export function createClipLoad<Clip>(
  path: string,
  { load, onError, onRetry, release }: ClipSource<Clip>,
  onLoaded: (clip: Clip) => void,
): ClipLoad {
  const wanted = new AbortController();
  const { signal } = wanted;
  const [tried, endTry] = createLatch();
  const [settled, settle] = createLatch();
  const clipLoad = { state: 'loading' as ClipLoad['state'], tried, settled, drop };

  function drop(): void {
    wanted.abort();
    finish();
  }

  function finish(): void {
    endTry();
    settle();
  }

  function markLate(error: Error): void {
    clipLoad.state = 'late';
    onRetry?.(error);
    endTry();
  }

  async function run(): Promise<void> {
    try {
      const clip = await retries.keepTrying(() => load(path), { signal, onRetry: markLate });
      clipLoad.state = 'loaded';
      if (signal.aborted) release?.(clip);
      else onLoaded(clip);
    } catch (error) {
      clipLoad.state = 'failed';
      if (!signal.aborted) onError(error);
    } finally {
      finish();
    }
  }

  void run();
  return clipLoad;
}
