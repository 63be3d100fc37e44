import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Plugin } from 'vite';
import { type Clips, packNameOf, SMALL_SOUNDS, writePack } from '../../library/audio/packs/pack.js';

/** Twice the size under which Vite would inline a pack into an app's script. */
const LEAST_BYTES = 8192;

/** The clips under `folder`, as packs by name. */
export function packClips(folder: string): Map<string, Uint8Array<ArrayBuffer>> {
  const groups = new Map<string, Clips>();
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  for (const path of files.map((file) => file.replaceAll(sep, '/')).sort()) {
    if (!path.endsWith('.mp3')) continue;
    const name = packNameOf(path);
    groups.set(name, (groups.get(name) ?? new Map()).set(path, readFileSync(join(folder, path))));
  }
  const small = [...groups].filter(([, clips]) => writePack(clips).length < LEAST_BYTES);
  for (const [name] of small) groups.delete(name);
  groups.set(SMALL_SOUNDS, new Map(small.flatMap(([, clips]) => [...clips])));
  return new Map([...groups].map(([name, clips]) => [name, writePack(clips)]));
}

/** Writes the default bank's clips as packs, and gives the library their addresses. */
export function packsPlugin(): Plugin {
  return {
    name: 'footfall:packs',
    load: {
      filter: { id: /library\/audio\/packs\/shipped\.ts$/ },
      handler() {
        const rows = [...packClips(resolve(this.environment.config.root, 'sounds'))].map(([name, source]) => {
          const fileName = `sounds/footfall-${name}.bin`;
          this.emitFile({ type: 'asset', fileName, source });
          // Vite would inline an address that it could read, so the base is filled in once it has looked.
          return `'${name}': () => new URL('./${fileName}', __PACKS_BASE__)`;
        });
        return `export const PACKS = {${rows.join(',\n')}};\nexport const OWN_FILE = __OWN_FILE__;`;
      },
    },
    renderChunk(code, { fileName }, { format }) {
      if (!code.includes('__PACKS_BASE__')) return null;
      const isModule = format === 'es';
      const filled = code
        .replaceAll('__PACKS_BASE__', isModule ? 'import.meta.url' : 'ownScript')
        .replaceAll('__OWN_FILE__', JSON.stringify(fileName));
      // A classic script knows its address only while it first runs.
      return isModule ? filled : `{ const ownScript = document.currentScript?.src;\n${filled}\n}`;
    },
  };
}
