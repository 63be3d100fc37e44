import { parseAst } from 'vite';

export interface Linked {
  /** Imports nothing, and exports `link`, which takes what it would have imported. */
  chunk: string;
  /** Its default export fetches the chunk, runs it once, and gives its exports. */
  loader: string;
}

const nameOf = (node: { name: string } | { value: string }): string =>
  'name' in node ? node.name : node.value;

/** Turns a bundled module's named imports into arguments, which a loader that imports it as `id` hands over. */
export function linkChunk(code: string, id: string): Linked {
  const imports: string[] = [];
  const borrowed: string[] = [];
  const exported: string[] = [];
  const body: string[] = [];
  for (const node of parseAst(code).body) {
    const text = code.slice(node.start, node.end);
    if (node.type === 'ImportDeclaration') {
      imports.push(text);
      borrowed.push(...node.specifiers.map(({ local }) => local.name));
    } else if (node.type === 'ExportNamedDeclaration' && !node.declaration && !node.source) {
      exported.push(...node.specifiers.map((one) => `${nameOf(one.exported)}: ${nameOf(one.local)}`));
    } else if (node.type.startsWith('Export')) {
      throw new Error(`${id}: only a list of its own exports can be linked, not \`${text.slice(0, 60)}\`.`);
    } else body.push(text);
  }
  return {
    chunk: `export function link(${borrowed}) {\n${body.join('\n')}\nreturn { ${exported} };\n}`,
    loader: `${imports.join('\n')}
let linkedChunk;
export default async function loadChunk() {
  const fetchedChunk = await import(${JSON.stringify(id)});
  return linkedChunk ??= fetchedChunk.link(${borrowed});
}`,
  };
}
