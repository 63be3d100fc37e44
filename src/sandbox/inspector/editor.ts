import type { LookRule } from '../../library/entries/index.js';
import type { Bank } from '../../library/entries/internal.js';
import type { Region } from './looks/region.js';
import { withColour, withLooks, without } from './looks/rules.js';
import { type Rules, type Selector, withRule } from './targets.js';
import { type Dials, type Pad, turnDial } from './tuning.js';

/** The level file and the bank, as far as the inspector edits them. */
export interface Documents {
  readonly level: { rules?: Rules; surfaces?: object; designs?: object } | undefined;
  readonly bank: Bank | undefined;
  edit(edit: {
    label: string;
    group?: unknown;
    level?(file: { rules?: Rules }): void;
    bank?(bank: Bank): void;
  }): Promise<void>;
}

/** What an assignment does about the look rules that would override it. */
export interface LookOverride {
  /** These are taken away. */
  drop?: readonly LookRule[];
  /** This colour gets the surface too. */
  cover?: Selector;
}

/** The inspector's edits. Each is one step of the history. */
export interface Editor {
  /** Gives `target` a rule, or with no surface takes its rule away. */
  assign(target: Selector, surface?: string, clearing?: LookOverride): Promise<void>;
  /** Gives a region its rules, in place of any with the same boxes. */
  assignRegion(region: Region, label: string, surface: string): Promise<void>;
  /** Turns of one dial that follow each other are undone as one. */
  tune(pad: Pad, dial: keyof Dials, value: number, together: boolean): Promise<void>;
}

const DIAL_WORDS: Record<keyof Dials, string> = {
  pitch: 'pitch',
  pitchSpread: 'pitch variation',
  volume: 'volume',
  volumeSpread: 'volume variation',
};

export function createEditor(documents: Documents): Editor {
  function editRules(label: string, change: (rules: Rules | undefined) => Rules): Promise<void> {
    return documents.edit({
      label,
      level(file) {
        file.rules = change(file.rules);
        if (Object.keys(file.rules).length === 0) delete file.rules;
      },
    });
  }

  return {
    assign: (target, surface, { drop = [], cover } = {}) =>
      editRules(`${target.label} to ${surface ?? 'automatic'}`, (rules) => {
        const kept = without(rules?.looks ?? [], drop);
        const looks = cover ? withColour(kept, cover, surface) : kept;
        if (target.color) return withLooks(rules, withColour(looks, target, surface));
        return withLooks(withRule(rules, target, surface), looks);
      }),
    assignRegion: (region, label, surface) =>
      editRules(`a region of ${label} to ${surface}`, (rules) => {
        const rulesOf = (name: string): LookRule[] => region.map((box) => ({ ...box, surface: name }));
        const others = (rules?.looks ?? []).filter(
          (rule) => without([rule], rulesOf(rule.surface)).length > 0,
        );
        return withLooks(rules, [...others, ...rulesOf(surface)]);
      }),
    tune(pad, dial, value, together) {
      const label = `${DIAL_WORDS[dial]} of ${pad.surface}${together ? '' : ` ${pad.kind}`}`;
      return documents.edit({
        label,
        group: label,
        bank: (bank) => turnDial(bank, pad, dial, value, together),
      });
    },
  };
}
