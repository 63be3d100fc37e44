import { build } from 'vite';
import { expect, test } from 'vitest';

test("the built library's on-demand chunks reach nothing that an entry does", async () => {
  const [{ output }] = await build({ mode: 'lib', logLevel: 'error', build: { write: false } });
  const chunks = new Map(
    output.filter(({ type }) => type === 'chunk').map((chunk) => [chunk.fileName, chunk]),
  );
  /** With packages, such as `three`, by their names. */
  function reachedFrom(names) {
    const reached = new Set(names);
    for (const name of reached) for (const next of chunks.get(name)?.imports ?? []) reached.add(next);
    return [...reached];
  }
  const upFront = reachedFrom([...chunks.keys()].filter((name) => chunks.get(name).isEntry));
  const fetched = upFront.flatMap((name) => chunks.get(name)?.dynamicImports ?? []);
  // The inspector shares the engine, and nothing awaits it.
  const isInspector = (name) => name.includes('inspector');
  const onDemand = reachedFrom(fetched.filter((name) => chunks.has(name) && !isInspector(name)));
  const others = [...chunks.keys()].filter((name) => chunks.get(name).isEntry && !isInspector(name));
  expect(reachedFrom(others).filter((name) => chunks.get(name)?.code.includes('Check the guesses'))).toEqual(
    [],
  );
  expect(
    reachedFrom(fetched.filter(isInspector)).some((name) =>
      chunks.get(name)?.code.includes('Check the guesses'),
    ),
  ).toBe(true);

  for (const part of ['classifier-module', 'by-head', 'read-bank', 'render-job', 'howler-copy']) {
    expect(onDemand).toContainEqual(expect.stringMatching(`^${part}-`));
  }
  expect(onDemand.filter((name) => upFront.includes(name) || !chunks.has(name))).toEqual([]);
  // An app's Vite would have such a chunk import its helper for `import()` from the main script.
  expect(onDemand.flatMap((name) => chunks.get(name).dynamicImports)).toEqual([]);
  expect(onDemand.filter((name) => chunks.get(name).code.includes('__THREE__'))).toEqual([]);
});
