import { frames, until } from './site.js';

/** Gives the page `part(name)`, which finds a laid-out part of the panel, and `scene`. */
export async function watchPanel(page) {
  await page.evaluate(() => {
    const { renderer } = window.footfall;
    const { render } = renderer;
    renderer.render = (scene, camera) => {
      // three draws a new level's reflections with cameras that have a parent too, outside any scene.
      if (camera.parent?.parent === scene) Object.assign(window, { scene, rig: camera.parent });
      render.call(renderer, scene, camera);
    };
    window.part = (name) => {
      const face = ['panel', 'panel opener']
        .map((id) => window.scene?.getObjectByName(id))
        .find((it) => it?.visible);
      const found = face?.getObjectByName(name);
      // Text has no size until the font has arrived.
      const lettered = face?.children.some((child) => child.geometry.attributes.instanceUVOffset);
      return lettered && found?.size.value?.[0] > 0 ? found : undefined;
    };
  });
}

/** Points an emulated device at the named part, `across` of the way from its left to its right. */
export async function aim(page, name, { across = 0.5, device = 'controllers', hand = 'right' } = {}) {
  await until(page, (name) => window.part(name) && true, name);
  await page.evaluate(
    ([name, across, device, hand]) => {
      const { position, quaternion } = window.headset[device][hand];
      const vector = (x, y, z) => window.rig.position.clone().set(x, y, z);
      const point = window.rig.worldToLocal(window.part(name).localToWorld(vector(across - 0.5, 0, 0)));
      const way = point.sub(position).normalize();
      quaternion.set(
        ...window.rig.quaternion
          .clone()
          .setFromUnitVectors(vector(0, 0, -1), way)
          .toArray(),
      );
    },
    [name, across, device, hand],
  );
  await frames(page, 2);
}

/** Waits until the open panel has `words` in one of its labels. */
export const untilSaid = (page, words) =>
  until(
    page,
    (words) => {
      const texts = [];
      window.scene.getObjectByName('panel').traverse((it) => texts.push(it.words));
      return texts.join(' ').includes(words);
    },
    words,
  );

export async function setButton(page, hand, id, value) {
  await page.evaluate(
    ([hand, id, value]) => window.headset.controllers[hand].updateButtonValue(id, value),
    [hand, id, value],
  );
  await frames(page, 2);
}

export async function tap(page, hand, id) {
  await setButton(page, hand, id, 1);
  await setButton(page, hand, id, 0);
}

export async function press(page, name) {
  await aim(page, name);
  await tap(page, 'right', 'trigger');
}
