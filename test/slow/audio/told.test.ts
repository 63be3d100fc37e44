// What is heard of a scene in other units, or upside down, and after `warmUp`.
import { expect, test } from 'vitest';
import { listenFor, record, rms } from '../../browser/support/recording.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();

/** Someone 4 m from the ears, over a floor that arrives after the engine has opened. */
async function openScene(unitsPerMeter, roll) {
  const page = await browser.openBare('test/slow/audio/told-in-page.ts');
  await page.evaluate(
    async ([units, radians]) => {
      const { BoxGeometry, Group, Mesh, PerspectiveCamera, Scene, Vector3, createFootsteps } = lib;
      const [level, hero, listener] = [new Group(), new Group(), new PerspectiveCamera()];
      level.rotateZ(radians).scale.setScalar(units);
      listener.position.set(0, 1.6, 4);
      const scene = new Scene().add(level.add(hero, listener));
      const footsteps = await createFootsteps(scene, { listener, unitsPerMeter: units });
      level.add(
        Object.assign(new Mesh(new BoxGeometry(40, 1, 40).translate(0, -0.5, 0)), { name: 'Gravel' }),
      );
      const follower = footsteps.follow(hero, { up: new Vector3(0, 1, 0).applyQuaternion(level.quaternion) });
      await footsteps.warmUp();
      const played = [];
      footsteps.audio.on('step', ({ step }) => played.push(step));
      let metres = 0;
      /** Gives the step, if it was handed to Web Audio within its own update. */
      window.takeStep = () => {
        let hasStepped = false;
        const stop = follower.on('footstep', () => (hasStepped = true));
        while (!hasStepped) {
          metres += 1.4 / 60;
          hero.position.set(4 * Math.sin(metres / 4), 0, 4 - 4 * Math.cos(metres / 4));
          footsteps.update(1 / 60);
        }
        stop();
        const step = played.pop();
        return step && { surface: step.surface, metres: new Vector3().copy(step.position).length() / units };
      };
      window.explain = () => follower.explain().text;
    },
    [unitsPerMeter, roll],
  );
  return page;
}

test('steps are as loud in centimetres and on a ceiling, and the first is ready after `warmUp`', async () => {
  const levels = [];
  for (const [units, roll] of [
    [1, 0],
    [100, 0],
    [1, Math.PI],
  ]) {
    const page = await openScene(units, roll);
    await page.click('button');
    await listenFor(page, 0.3);
    const { left, right } = await record(page, async () => {
      await listenFor(page, 0.3);
      for (let step = 0; step < 8; step++) {
        const played = await page.evaluate(() => takeStep());
        expect(played).toEqual({ surface: 'gravel', metres: expect.closeTo(0.3 + 0.7 * step, -0.3) });
        await listenFor(page, 0.6);
      }
    });
    levels.push(20 * Math.log10(Math.hypot(rms(left), rms(right)) * Math.sqrt(left.length)));
    expect(await page.evaluate(() => explain())).toMatch(/sounds as gravel.*userData.surface`\.$/);
    await browser.closePages();
  }
  expect(levels[0]).toBeGreaterThan(0);
  for (const level of levels) expect(Math.abs(level - levels[0])).toBeLessThan(3);
});
