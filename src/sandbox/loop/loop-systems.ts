/** `pausable` stops with the world, `always` does not, and `inherited` does as its group does. */
export type PauseMode = 'pausable' | 'always' | 'inherited';

export interface System {
  readonly name: string;
  /** Lower runs first; equals run in the order added. Default 0. */
  readonly priority?: number;
  /** The name of a group, which needs no declaring. */
  readonly group?: string;
  /** Default `inherited`, which outside a group means `pausable`. */
  readonly pause?: PauseMode;
  /** Called once, as the system is added. */
  start?(): void;
  /** Once a frame, before the ticks: where input is read, so that it acts in the frame it arrived in. */
  begin?(seconds: number): void;
  /** One fixed step of `seconds`. */
  tick?(seconds: number): void;
  /** Once a frame, after the ticks. Draw `alpha` of the way from the previous tick's state to the last's. */
  frame?(seconds: number, alpha: number): void;
  /** Called once, on removal or with the loop. */
  dispose?(): void;
}

/** Switches shared by the systems that name a group. */
export interface SystemGroup {
  /** While false, the group's systems get no ticks and no frames. Default true. */
  enabled: boolean;
  /** The mode of its `inherited` systems. Default `pausable`. */
  pause: Exclude<PauseMode, 'inherited'>;
}

interface SystemEntry {
  readonly system: System;
  readonly group: SystemGroup | undefined;
  removed: boolean;
}

export interface SystemList {
  /** In running order. Replaced, never edited, so systems may come and go during an update. */
  readonly entries: readonly SystemEntry[];
  add(system: System): () => void;
  group(name: string): SystemGroup;
  dispose(): void;
}

/** Whether a system is due its updates. */
export function runs({ system, group, removed }: SystemEntry, paused: boolean): boolean {
  if (removed || group?.enabled === false) return false;
  const mode = system.pause ?? 'inherited';
  return !paused || (mode === 'inherited' ? group?.pause : mode) === 'always';
}

/** Keeps a loop's systems in order and sees to their lifecycle. */
export function createSystemList(): SystemList {
  const groups = new Map<string, SystemGroup>();
  let entries: readonly SystemEntry[] = [];
  let disposed = false;

  function group(name: string): SystemGroup {
    const found = groups.get(name) ?? { enabled: true, pause: 'pausable' };
    groups.set(name, found);
    return found;
  }

  function remove(entry: SystemEntry): void {
    if (entry.removed) return;
    entry.removed = true;
    entries = entries.filter((other) => other !== entry);
    entry.system.dispose?.();
  }

  return {
    get entries() {
      return entries;
    },
    group,
    add(system) {
      if (disposed) throw new Error(`Cannot add the system "${system.name}": the loop is disposed.`);
      if (entries.some((entry) => entry.system === system)) {
        throw new Error(`The system "${system.name}" is already in the loop.`);
      }
      system.start?.();
      const entry = { system, group: system.group ? group(system.group) : undefined, removed: false };
      entries = [...entries, entry].sort((a, b) => (a.system.priority ?? 0) - (b.system.priority ?? 0));
      return () => remove(entry);
    },
    dispose() {
      disposed = true;
      // Backwards, because later systems depend on earlier ones.
      for (const entry of entries.toReversed()) remove(entry);
    },
  };
}
