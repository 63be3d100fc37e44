export interface System {
  readonly name: string;
  /** Lower runs first; equals run in the order added. Default 0. */
  readonly priority?: number;
  /** `always` keeps it running through a pause. By default it stops with the world. */
  readonly pause?: 'always';
  /** Once a frame, before the ticks: where input is read, so that it acts in the frame it arrived in. */
  begin?(seconds: number): void;
  /** One fixed step of `seconds`. */
  tick?(seconds: number): void;
  /** Once a frame, after the ticks. Draw `alpha` of the way from the previous tick's state to the last's. */
  frame?(seconds: number, alpha: number): void;
  /** Called once, on removal. */
  dispose?(): void;
}

interface SystemEntry {
  readonly system: System;
  removed: boolean;
}

export interface SystemList {
  /** In running order. Replaced, never edited, so systems may come and go during an update. */
  entries: readonly SystemEntry[];
  add(system: System): () => void;
}

/** Whether a system is due its updates. */
export function runs({ system, removed }: SystemEntry, paused: boolean): boolean {
  return !removed && (!paused || system.pause === 'always');
}

/** Keeps a loop's systems in order. */
export function createSystemList(): SystemList {
  function remove(entry: SystemEntry): void {
    if (entry.removed) return;
    entry.removed = true;
    list.entries = list.entries.filter((other) => other !== entry);
    entry.system.dispose?.();
  }

  const list: SystemList = {
    entries: [],
    add(system) {
      if (list.entries.some((entry) => entry.system === system)) {
        throw new Error(`The system "${system.name}" is already in the loop.`);
      }
      const entry = { system, removed: false };
      list.entries = [...list.entries, entry].sort(
        (a, b) => (a.system.priority ?? 0) - (b.system.priority ?? 0),
      );
      return () => remove(entry);
    },
  };
  return list;
}
