import { Scene, ShaderChunk } from 'three';
import { expect, test } from 'vitest';
import { createFlashlight } from '../../../../src/sandbox/tools/flashlight/flashlight.js';

test("three's shader skips the beam while it is off, however many are made", () => {
  expect([createFlashlight(new Scene()).on, createFlashlight(new Scene()).on]).toEqual([false, false]);
  expect(ShaderChunk.lights_pars_begin.match(/spotLight\.color == vec3/g)).toHaveLength(1);
});
