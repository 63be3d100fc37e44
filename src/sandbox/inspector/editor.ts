import type { Bank } from '../../library/audio/bank/bank-schema.js';
import { type Rules, ruleOf, type Target, withRule } from './targets.js';
import { type Dials, type Pad, restoreTuning, turnDial } from './tuning.js';

/** The level file and the bank, as far as the inspector edits them. */
export interface Documents {
  readonly level: { rules?: Rules } | undefined;
  readonly bank: Bank | undefined;
  editLevel(change: (file: { rules?: Rules }) => void): Promise<void>;
  editBank(change: (bank: Bank) => void): Promise<void>;
}

export interface Editor {
  /** What `undo` would take back, in words. */
  readonly latest: string | undefined;
  /** Gives `target` a rule, or with no surface takes its rule away. */
  assign(target: Target, surface?: string): Promise<void>;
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

  function setRule(target: Target, surface: string | undefined): Promise<void> {
    return documents.editLevel((file) => {
      file.rules = withRule(file.rules, target, surface);
      if (Object.keys(file.rules).length === 0) delete file.rules;
    });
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
    async assign(target, surface) {
      const before = ruleOf(documents.level?.rules, target);
      if (before === surface) return;
      const words = `${target.label} to ${surface ?? 'automatic'}`;
      await record({ words, of: 'level', revert: () => setRule(target, before) }, setRule(target, surface));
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
