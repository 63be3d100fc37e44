import { Vector3 } from 'three';
import type { Listenable, Walker, World } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import { createBallistics, type Projectile, type ToolAim } from './ballistics.js';
import { TOOLS, type ToolDefinition, type ToolName } from './definitions.js';
import { type ToolAction, type ToolState, TRANSITIONS } from './machine.js';
import { createStrike, type Strike, type ToolHit } from './strike.js';

/** Payloads are reused, so copy what you keep. */
export interface ToolEvents {
  /** A state began. `tool` changes as `equip` does. */
  state: ToolState;
  /** The moment of `fire`, for the knife too. Its round is already spent. */
  shot: ToolAim;
  /** The trigger was pulled on no rounds. A reload follows if there are spares. */
  dry: undefined;
  hit: Readonly<ToolHit>;
}

export interface Tools extends Listenable<ToolEvents> {
  /** What is in the hand. */
  readonly tool: Readonly<ToolDefinition>;
  /** What will be, once any switch is over. */
  readonly chosen: Readonly<ToolDefinition>;
  readonly state: ToolState;
  /** From 0 to 1 through the state. */
  readonly progress: number;
  /** Both are 0 for a tool with no ammunition. */
  readonly rounds: number;
  readonly spare: number;
  readonly projectiles: readonly Readonly<Projectile>[];
  /** Whoever holds the tool keeps this up to date. */
  readonly aim: ToolAim;
  /** Switches as soon as the tool is idle. During a reload it is refused, and returns false. */
  select(name: ToolName): boolean;
  /** Selects the tool so many places on, going round. */
  cycle(places: number): boolean;
  /** Pulls the trigger, which stays down until `release`. */
  pull(): void;
  release(): void;
  /** Reloads as soon as the tool is idle, if it has room and spares. */
  reload(): void;
  /** Fills every tool, and returns whether any was short. */
  refill(): boolean;
  /** Gives the tools a world to hit, sparing the walker who holds them, and forgets what was flying in the last. */
  enter(world: World, user?: Walker): void;
  tick(seconds: number): void;
}

/** A pull this far into `fire` waits for its end, so that quick clicks are not lost. */
const EARLY_PULL_PROGRESS = 0.5;
const NO_AMMUNITION = { rounds: 0, spare: 0 };

/** Everything the player carries. It moves only in `tick`, so a pause holds it exactly. */
export function createTools(): Tools {
  const events = createEmitter<ToolEvents>();
  const aim = { origin: new Vector3(), direction: new Vector3(0, 0, -1), eyes: new Vector3() };
  const slots = TOOLS.map((tool) => {
    const full = tool.ammunition ?? NO_AMMUNITION;
    return { tool, full, ...full };
  });
  let strike: Strike | undefined;
  const ballistics = createBallistics((from, to, attack) => strike?.(from, to, attack) ?? false);
  let held = slots[0];
  let chosen = held;
  let state: ToolState = 'idle';
  let progress = 0;
  let pulled = false;
  let triggerDown = false;
  let wantsReload = false;

  function send(action: ToolAction): void {
    const next = TRANSITIONS[state][action];
    if (!next) return;
    // Rounds move at the end, so the readout changes once the magazine is in.
    if (state === 'reload') {
      const taken = missing();
      held.rounds += taken;
      held.spare -= taken;
    }
    if (next === 'equip') held = chosen;
    state = next;
    progress = 0;
    events.emit('state', state);
  }

  /** The rounds that a reload would take. */
  function missing(): number {
    return Math.min(held.full.rounds - held.rounds, held.spare);
  }

  function use(): void {
    if (!held.tool.ammunition || held.rounds > 0) send('use');
    else {
      // One click to a pull, however long it is held.
      triggerDown = false;
      events.emit('dry', undefined);
      if (missing() > 0) send('reload');
    }
  }

  function leaveIdle(): void {
    const { attack } = held.tool;
    if (chosen !== held) send('switch');
    else if (wantsReload && missing() > 0) send('reload');
    else if (attack && (pulled || (triggerDown && attack.automatic))) use();
    pulled = wantsReload = false;
  }

  function shoot(): void {
    const { attack, ammunition } = held.tool;
    if (ammunition) held.rounds--;
    events.emit('shot', aim);
    if (attack) ballistics.launch(attack, aim);
  }

  /** Runs the state for up to `seconds`, and returns those that it did not need. */
  function run(seconds: number): number {
    if (state === 'idle') leaveIdle();
    const { speed, attack } = held.tool;
    const before = progress;
    const after = before + seconds * speed[state];
    progress = state === 'idle' ? after % 1 : Math.min(1, after);
    if (state === 'fire' && attack && before < attack.moment && after >= attack.moment) shoot();
    if (progress < 1) return 0;
    const left = (after - 1) / speed[state];
    send('done');
    return left;
  }

  function choose(index: number): boolean {
    if (state === 'reload') return false;
    chosen = slots[index];
    return true;
  }

  return {
    on: events.on,
    aim,
    projectiles: ballistics.projectiles,
    get tool() {
      return held.tool;
    },
    get chosen() {
      return chosen.tool;
    },
    get state() {
      return state;
    },
    get progress() {
      return progress;
    },
    get rounds() {
      return held.rounds;
    },
    get spare() {
      return held.spare;
    },
    select(name) {
      const index = TOOLS.findIndex((tool) => tool.name === name);
      if (index < 0)
        throw new RangeError(
          `There is no tool "${name}". Choose from ${TOOLS.map((tool) => tool.name).join(', ')}.`,
        );
      return choose(index);
    },
    cycle: (places) =>
      choose((slots.indexOf(chosen) + (places % slots.length) + slots.length) % slots.length),
    pull() {
      triggerDown = true;
      pulled ||= state === 'idle' || (state === 'fire' && progress >= EARLY_PULL_PROGRESS);
    },
    release() {
      triggerDown = false;
    },
    reload() {
      wantsReload = state !== 'reload';
    },
    refill() {
      let short = false;
      for (const slot of slots) {
        short ||= slot.rounds < slot.full.rounds || slot.spare < slot.full.spare;
        Object.assign(slot, slot.full);
      }
      return short;
    },
    enter(world, user) {
      ballistics.clear();
      strike = createStrike(world, user, (hit) => events.emit('hit', hit));
    },
    tick(seconds) {
      // What one state leaves of a tick goes to the next, so no rate depends on the tick's length.
      for (let left = seconds; left > 0; ) left = run(left);
      ballistics.tick(seconds);
    },
  };
}
