import { spawnSync } from 'node:child_process';
import { REVISION } from 'three';
import { expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { checkThree } from '../../../src/library/core/check-three.js';

/** Read where they exist: in the oldest three they are undefined, or their class is never met. */
const OPTIONAL = /Property '(alphaHash|boundingSphere)'|on type '[^']*(BatchedMesh|GLBufferAttribute)/;

test('this run has the oldest three that the package accepts', () => {
  expect(manifest.peerDependencies.three).toBe(`>=0.${REVISION}.0`);
  expect(manifest.peerDependencies['@types/three']).toBe(`>=0.${REVISION}.0`);
  expect(() => checkThree()).not.toThrow();
  expect(() => checkThree(`${REVISION - 1}`)).toThrow(`needs three r${REVISION} or later`);
  expect(manifest.devDependencies['@types/three-oldest']).toBe(`npm:@types/three@0.${REVISION}.0`);
});

test('the library names nothing that the oldest three lacks, even where no test goes', () => {
  const { stdout, stderr } = spawnSync('npx tsc --pretty false --listFiles -p test/slow/oldest-three', {
    shell: true,
    encoding: 'utf8',
  });
  expect(stdout, stderr).toContain('@types/three-oldest/src/math/Vector3.d.ts');
  // Old types ask for a Vector3 where any { x, y, z } does, so only missing exports, members and parameters count.
  const isMissing = (line) => /error TS(2305|2307|2339|2551|2554|2724):/.test(line) && !OPTIONAL.test(line);
  expect(stdout.split('\n').filter(isMissing)).toEqual([]);
});
