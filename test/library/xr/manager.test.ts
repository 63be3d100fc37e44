import { describe, expect, test, vi } from 'vitest';
import { settle } from './fake-xr.js';
import { createRig } from './rig.js';

const failing = (step, error = new Error('broken')) => ({
  wait: (name) => name === step && Promise.reject(error),
});

describe('support', () => {
  test.each([
    ['no-webxr', {}, { xr: undefined }, /no WebXR/],
    ['not-https', {}, { xr: undefined, secureContext: false }, /HTTPS/],
    ['no-headset', { supported: false }, {}, /No headset/],
    ['check-failed', failing('support'), {}, /would not say.*broken/],
  ])('%s is explained, and the flat screen runs', async (reason, device, options, message) => {
    const { manager, log, run } = createRig(device, options);
    expect([await manager.checkSupport(), await manager.enter()]).toEqual([false, false]);
    expect(manager).toMatchObject({ state: 'unavailable', reason, message: expect.stringMatching(message) });
    expect([log.join(), run(11, 1 / 60)]).toEqual(['support,request,failure', 10]);
  });

  test('entering without WebXR fails even with no check first', async () => {
    const { manager } = createRig({}, { xr: undefined });
    expect([await manager.enter(), manager.reason]).toEqual([false, 'no-webxr']);
  });

  test('a headset plugged in is noticed, and a slower, older answer is dropped', async () => {
    const { manager, xr, hold } = createRig({ supported: false });
    await manager.checkSupport();
    const release = hold('support');
    void manager.checkSupport();
    xr.device.supported = true;
    xr.fire('devicechange');
    release();
    await settle();
    expect(manager).toMatchObject({ state: 'ready', reason: null, message: '' });
  });

  test.each([{ maxRate: 0 }, { flatRate: Number.NaN }, { attach: undefined }, { referenceSpaces: [] }])(
    'the option %o is refused by name',
    (options) => expect(() => createRig({}, options)).toThrow(Object.keys(options)[0]),
  );
});

describe('a session', () => {
  test('announces each thing that happens, and pauses without focus', async () => {
    const { manager, loop, log, run } = createRig();
    const onRecentre = vi.fn();
    manager.on('recentre', onRecentre);
    await manager.checkSupport();
    expect(await manager.enter()).toBe(true);
    manager.session.setVisibility('visible-blurred');
    expect(run(10, 1 / 90)).toBe(0);
    manager.session.setVisibility('hidden');
    manager.session.setVisibility('visible');
    expect([loop.paused, run(1, 60)]).toEqual([false, 0]);
    manager.session.recentre();
    manager.session.recentre('moved');
    await manager.exit();
    expect(onRecentre.mock.calls).toEqual([[null], ['moved']]);
    expect(log.join(' ')).toBe(
      'support request start focusgained focuslost hidden focusgained recentre recentre focuslost end',
    );
    expect(manager).toMatchObject({ state: 'ready', session: null, paused: false, reason: null });
  });

  test.each(['visible-blurred', 'hidden'])(
    'that starts %s is paused, with no focus lost',
    async (visibility) => {
      const { manager, log, run } = createRig({ visibility });
      await manager.enter();
      expect([manager.presenting, run(10, 1 / 90), log.includes('focuslost')]).toEqual([true, 0, false]);
    },
  );

  test('ignores the flat focus, which counts again after it', async () => {
    const { manager, loop } = createRig();
    manager.setFlatFocus(false);
    expect(loop.paused).toBe(true);
    await manager.enter();
    expect(loop.paused).toBe(false);
    await manager.exit();
    expect(loop.paused).toBe(true);
  });

  test('is requested within the click, and once for two clicks', async () => {
    const { manager, xr } = createRig({}, { mode: 'immersive-ar', requiredFeatures: ['anchors'] });
    const clicks = [manager.enter(), manager.enter()];
    expect(xr.requests).toEqual([
      {
        mode: 'immersive-ar',
        requiredFeatures: ['anchors'],
        optionalFeatures: ['local-floor', 'local', 'viewer'],
      },
    ]);
    expect(await Promise.all(clicks)).toEqual([true, true]);
  });

  test('takes the first reference space there is', async () => {
    const attach = vi.fn();
    const { manager } = createRig({ spaces: ['viewer', 'local'] }, { attach });
    await manager.enter();
    expect([attach.mock.calls[0][1], manager.referenceSpaceType]).toEqual(['local', 'local']);
  });

  test('announces its end after the renderer has let go', async () => {
    const attach = (session) => session.addEventListener('end', () => log.push('renderer'));
    const { manager, log } = createRig({}, { attach });
    await manager.enter();
    await manager.exit();
    expect(log.slice(-2)).toEqual(['renderer', 'end']);
  });

  test('leaves no listener behind, fifty times over', async () => {
    const { manager, xr } = createRig();
    for (let i = 0; i < 50; i++) {
      expect(await manager.enter()).toBe(true);
      await manager.exit();
      expect(xr.listeners.size).toBe(1);
    }
  });
});

describe('faults', () => {
  async function expectRecovery({ manager, xr, loop, log }, entering, reason) {
    expect([await entering, manager.reason]).toEqual([false, reason]);
    await settle();
    expect([log.join(), loop.paused, loop.tickRate]).toEqual(['request,failure', false, 60]);
    expect(xr.sessions.filter((session) => !session.ended)).toEqual([]);
    xr.device.wait = () => {};
    expect([await manager.enter(), manager.reason]).toEqual([true, null]);
  }

  test.each([
    ['request', 'NotSupportedError', 'refused'],
    ['request', 'InvalidStateError', 'busy'],
    ['space', 'NotSupportedError', 'setup-failed'],
    ['attach', 'OperationError', 'setup-failed'],
  ])('%s rejects with %s: %s', async (step, name, reason) => {
    const rig = createRig(failing(step, new DOMException('no', name)));
    await expectRecovery(rig, rig.manager.enter(), reason);
  });

  test.each(['space', 'attach'])('the session ends during %s, which never settles', async (step) => {
    const rig = createRig();
    rig.hold(step);
    const entering = rig.manager.enter();
    await settle();
    await rig.manager.session.shutDown();
    await expectRecovery(rig, entering, 'interrupted');
  });

  test.each(['request', 'space', 'attach'])('exit during %s cancels', async (step) => {
    const rig = createRig();
    const release = rig.hold(step);
    const entering = rig.manager.enter();
    await settle();
    const exits = [rig.manager.exit(), rig.manager.exit()];
    release();
    await Promise.all(exits);
    await expectRecovery(rig, entering, 'cancelled');
  });

  test.each(['request', 'attach', 'rate'])('dispose during %s ends the session in silence', async (step) => {
    const { manager, xr, log, hold } = createRig();
    const release = hold(step);
    const entering = manager.enter();
    await settle();
    log.length = 0;
    manager.dispose();
    release();
    await Promise.all([entering, settle()]);
    expect([xr.sessions[0].ended, xr.listeners.size, log, await manager.enter()]).toEqual([
      true,
      0,
      [],
      false,
    ]);
  });

  test('a listener may throw or exit, and the others hear everything in order', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { manager, log } = createRig();
    manager.on('request', () => JSON.parse(''));
    manager.on('start', () => manager.exit());
    await manager.enter();
    await settle();
    expect(log.join(' ')).toBe('request start focusgained focuslost end');
    expect(logged).toHaveBeenCalledOnce();
    logged.mockRestore();
  });
});
