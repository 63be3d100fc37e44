import type { XrSource } from './xr-source.js';

export type XrAction = 'select' | 'squeeze';

/** Who is offered an action first. Lower goes first, and equals go in the order registered. */
export const CLAIM_ORDER = { panel: 10, editor: 15, tools: 20, teleport: 30 } as const;

/** Something that wants an action for itself, so that one pinch never both presses a button and teleports. */
export interface ActionHandler {
  priority: number;
  /** Returns true to claim the action. Nobody later is then offered it. */
  start(source: XrSource): boolean;
  /** The claimed action was completed. */
  end?(source: XrSource): void;
  /** The claimed action was abandoned, its source left, or the focus was lost. */
  cancel?(source: XrSource): void;
}

export interface Claims {
  /** Returns the function that withdraws the handler, which cancels whatever it holds. */
  add(handler: ActionHandler): () => void;
  offer(source: XrSource): void;
  release(source: XrSource, how: 'end' | 'cancel'): void;
}

/** The handlers of one kind of action, and which of them holds each source's. */
export function createClaims(): Claims {
  let handlers: readonly ActionHandler[] = [];
  const holders = new Map<XrSource, ActionHandler>();

  function release(source: XrSource, how: 'end' | 'cancel'): void {
    const holder = holders.get(source);
    holders.delete(source);
    holder?.[how]?.(source);
  }

  return {
    add(handler) {
      handlers = [...handlers, handler].sort((a, b) => a.priority - b.priority);
      return () => {
        handlers = handlers.filter((other) => other !== handler);
        for (const [source, holder] of holders) if (holder === handler) release(source, 'cancel');
      };
    },
    offer(source) {
      const holder = handlers.find((handler) => handler.start(source));
      if (holder) holders.set(source, holder);
    },
    release,
  };
}
