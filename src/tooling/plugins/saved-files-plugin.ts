import { relative, sep } from 'node:path';
import type { Plugin } from 'vite';

/** Tells the page under `npm start` which level or model was saved, by its path on the server. */
export function savedFilesPlugin(): Plugin {
  return {
    name: 'footfall:saved-files',
    apply: 'serve',
    hotUpdate({ type, file }): [] | undefined {
      const { name, config, hot } = this.environment;
      if (name !== 'client' || type === 'delete' || !/\.(json|glb|gltf)$/i.test(file)) return undefined;
      hot.send('footfall:saved', `/${relative(config.root, file).split(sep).join('/')}`);
      // A new file changes the list of bundled levels, which takes Vite's own reload.
      return type === 'update' ? [] : undefined;
    },
  };
}
