import type { LookRule } from '../../library/entries/index.js';
import type { Bank } from '../../library/entries/internal.js';
import type { Region } from './looks/region.js';
import { takeBack, withColour, withLooks, without } from './looks/rules.js';
import { type Rules, ruleOf, type Selector, withRule } from './targets.js';
import { type Dials, type Pad, restoreTuning, turnDial } from './tuning.js';

/** The level file and the bank, as far as the inspector edits them. */
export interface Documents {
  readonly level: { rules?: Rules; designs?: object } | undefined;
  readonly bank: Bank | undefined;
  editLevel(change: (file: { rules?: Rules }) => void): Promise<void>;
  editBank(change: (bank: Bank) => void): Promise<void>;
}

/** What an assignment does about the look rules that would override it. */
export interface LookOverride {
  /** These are taken away. */
  drop?: readonly LookRule[];
  /** This colour gets the surface too. */
  cover?: Selector;
}

export interface Editor {
  /** What `undo` would take back, in words. */
  readonly latest: string | undefined;
  /** Gives `target` a rule, or with no surface takes its rule away. */
  assign(target: Selector, surface?: string, clearing?: LookOverride): Promise<void>;
  /** Gives a region its rules, in place of any with the same boxes. */
  assignRegion(region: Region, label: string, surface: string): Promise<void>;
  /** Turns of one dial that follow each other are undone as one. */
  tune(pad: Pad, dial: keyof Dials, value: number, together: boolean): Promise<void>;
  undo(): Promise<void>;
  /** Another level has no use for the way back to this one's rules. */
  forgetLevel(): void;
}

interface Edit {
  words: string;
  of: 'level' | 'bank';
  revert(): Promise<void>;
}

const DIAL_WORDS: Record<keyof Dials, string> = {
  pitch: 'pitch',
  pitchSpread: 'pitch variation',
  volume: 'volume',
  volumeSpread: 'volume variation',
};

/** Edits with a way back. Each undo reverts only its own edit, so others' changes to the files stay. */
export function createEditor(documents: Documents): Editor {
  let history: Edit[] = [];

  function editRules(change: (rules: Rules | undefined) => Rules): Promise<void> {
    return documents.editLevel((file) => {
      file.rules = change(file.rules);
      if (Object.keys(file.rules).length === 0) delete file.rules;
    });
  }

  /** One edit of the looks, and of the rule by name of `whole` if it is given. */
  async function setRules(
    words: string,
    looks: LookRule[],
    whole?: Selector,
    surface?: string,
  ): Promise<void> {
    const before = looksNow();
    const named = whole && ruleOf(documents.level?.rules, whole);
    if (named === surface && JSON.stringify(looks) === JSON.stringify(before)) return;
    const write = (rules: Rules | undefined, list: LookRule[], name: string | undefined): Rules =>
      withLooks(whole ? withRule(rules, whole, name) : rules, list);
    const revert = (): Promise<void> =>
      editRules((rules) => write(rules, takeBack(rules?.looks ?? [], before, looks), named));
    await record(
      { words, of: 'level', revert },
      editRules((rules) => write(rules, looks, surface)),
    );
  }

  function looksNow(): readonly LookRule[] {
    return documents.level?.rules?.looks ?? [];
  }

  async function record(edit: Edit, applied: Promise<void>): Promise<void> {
    history.push(edit);
    try {
      await applied;
    } catch (error) {
      history = history.filter((other) => other !== edit);
      throw error;
    }
  }

  return {
    get latest() {
      return history.at(-1)?.words;
    },
    assign(target, surface, { drop = [], cover } = {}) {
      const words = `${target.label} to ${surface ?? 'automatic'}`;
      const kept = without(looksNow(), drop);
      const looks = cover ? withColour(kept, cover, surface) : kept;
      return target.color
        ? setRules(words, withColour(looks, target, surface))
        : setRules(words, looks, target, surface);
    },
    assignRegion(region, label, surface) {
      const rulesOf = (name: string): LookRule[] => region.map((box) => ({ ...box, surface: name }));
      const others = looksNow().filter((rule) => without([rule], rulesOf(rule.surface)).length > 0);
      return setRules(`a region of ${label} to ${surface}`, [...others, ...rulesOf(surface)]);
    },
    async tune(pad, dial, value, together) {
      const before = documents.bank;
      if (!before) return;
      const words = `${DIAL_WORDS[dial]} of ${pad.surface}${together ? '' : ` ${pad.kind}`}`;
      const revert = (): Promise<void> =>
        documents.editBank((bank) => restoreTuning(bank, before, pad.surface));
      const applied = documents.editBank((bank) => turnDial(bank, pad, dial, value, together));
      await (history.at(-1)?.words === words ? applied : record({ words, of: 'bank', revert }, applied));
    },
    async undo() {
      await history.pop()?.revert();
    },
    forgetLevel() {
      history = history.filter(({ of }) => of !== 'level');
    },
  };
}
