// The clips travel as modules, which every bundler follows. The address of a file beside this one
// would be lost by those that move a dependency, as Vite's dev server does.
import bank from '../../../sounds/bank.json' with { type: 'json' };
import { FileError } from '../files/index.js';
import { checkBank } from './bank/read-bank.js';
import type { BankSource } from './open-audio.js';

const DATA_URLS = import.meta.glob<string>('./**/*.mp3', {
  base: '../../../sounds',
  query: '?inline',
  import: 'default',
});

/** The bank that comes with the package. Its clips are downloaded when they are first wanted. */
export function openDefaultBank(): BankSource {
  return {
    bank: checkBank(bank, 'the default bank'),
    async readClip(path) {
      const url = await DATA_URLS[`./${path}`]().catch(() => {
        throw new FileError(path, 'this clip of the default bank could not be fetched.');
      });
      // Fetching a data URL would need the leave of a content security policy.
      return Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (letter) => letter.charCodeAt(0));
    },
  };
}
