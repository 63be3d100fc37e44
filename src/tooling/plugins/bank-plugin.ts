import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'vite';

const ID = '\0footfall-bank';

/** An expression for a bank, in which surfaces that differ only by their folder are described once. */
export function compactBank(bank: { surfaces: Record<string, unknown> }): string {
  const shapes: string[] = [];
  const rows = Object.entries(bank.surfaces).map(([name, surface]) => {
    const shape = JSON.stringify(surface).replaceAll(`"${name}/`, '"*/');
    if (!shapes.includes(shape)) shapes.push(shape);
    return [name, shapes.indexOf(shape)];
  });
  const surface = `JSON.parse(${JSON.stringify(shapes)}[shape].replaceAll('"*/', '"' + name + '/'))`;
  const surfaces = `Object.fromEntries(${JSON.stringify(rows)}.map(([name, shape]) => [name, ${surface}]))`;
  return `(() => ({ ...${JSON.stringify({ ...bank, surfaces: {} })}, surfaces: ${surfaces} }))()`;
}

/** Gives the library the default bank's description in less script. */
export function bankPlugin(): Plugin {
  return {
    name: 'footfall:bank',
    enforce: 'pre',
    resolveId: { filter: { id: /\/sounds\/bank\.json$/ }, handler: () => ID },
    load(id) {
      if (id !== ID) return null;
      const bank = JSON.parse(
        readFileSync(resolve(this.environment.config.root, 'sounds/bank.json'), 'utf8'),
      );
      return { code: `export default /* @__PURE__ */ ${compactBank(bank)};`, moduleType: 'js' };
    },
  };
}
