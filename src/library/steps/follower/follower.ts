import type { Object3D } from 'three';
import { isUnder, nameOf } from '../../core/scene-graph.js';
import type { GroundPart } from '../../ground/ground.js';
import type { Activity } from '../actor.js';
import { AWAKE } from '../crowd.js';
import type { Engine } from '../engine.js';
import { checkFootDown, type FootDownOptions } from '../footing/foot-down.js';
import { createOutfit } from '../footing/outfit.js';
import type { Follower, FollowOptions, Footstep } from '../options.js';
import { createAutoSource } from './auto-source.js';
import { createContactFilter } from './contact-filter.js';
import { addControls } from './controls.js';
import { explain, whyNoGround, whyStatedSilent } from './explain.js';
import { createCompanionTracker, type LeaveOut } from './left-out.js';
import { createLocomotion } from './locomotion.js';
import { createPresence } from './presence.js';
import { createRide } from './ride.js';
import { createFollowerSpace } from './space.js';
import { createStatedMotion } from './stated-motion.js';
import { createTiltCheck } from './tilt.js';

/** A companion that is higher over the floor has misled the follower about its own height. */
const TALL_COMPANION_METRES = 0.1;

export function createFollower<Part extends GroundPart>(
  object: Object3D,
  options: FollowOptions,
  engine: Engine<Part>,
  leaveOut: LeaveOut,
): Follower {
  const { setup } = engine;
  const [settings, controls] = addControls(createOutfit(options), options);
  const space = createFollowerSpace(object, engine);
  const { stated, readStated } = createStatedMotion(object, controls, space, setup);
  const presence = createPresence(object, options.own, controls, space, engine);
  const position = space.origin.clone();
  const companions = createCompanionTracker(object, space.origin, setup.matrixOf, leaveOut);
  // A camera that hangs behind a character is not its head.
  const isHead = 'isCamera' in object || options.tracked;
  const now = {
    activity: 'awake' as Activity,
    // Followers that come together are not all checked in one frame.
    unchecked: ((object.id * Math.SQRT2) % 1) * AWAKE.seconds,
    isMisled: false,
    isTilted: false,
    hasWarnedOfGround: false,
  };
  const checkTilt = createTiltCheck(object, engine);
  const tilted = (): string =>
    `${nameOf(object)} seems to walk on a wall or a planet, where its steps are wrong until its \`up\` is set.`;
  const ride = createRide(space, {
    onCompanion(companion, metres) {
      if (companions.add(companion)) now.isMisled ||= metres > TALL_COMPANION_METRES;
    },
  });
  const locomotion = createLocomotion(object, {
    controls,
    stated,
    space,
    ride,
    isTracked: Boolean(options.tracked),
  });
  const contacts = createContactFilter(controls, locomotion, Boolean(options.animated), (contact, time) => {
    if (!presence.whyAbsent()) emitter.emit(contact, time);
  });
  // A tracked head's height is in the real room.
  const height = options.tracked ? options.height : options.height && options.height / setup.unitsPerMeter;
  const source = createAutoSource(
    object,
    { ...options, height },
    {
      signal: engine.signal,
      stated,
      matrixOf: space.matrixOf,
      castDown: (x, z, top, bottom) => space.footing.castDown(x, z, top, bottom),
      findGround: ride.findGround,
      waterLevelAt: (point, drop) => space.footing.floors.waterOver(point, drop)?.point.y,
      mayFindFeet: setup.scheduler.claimLong,
      isRiding: () => ride.platform !== undefined,
      warn(message) {
        if (!presence.whyAbsent() && !(source.current && whyNoSteps())) setup.warn(message);
      },
      onNoGround() {
        const { current } = source;
        if (!current || presence.whyAbsent() || now.hasWarnedOfGround) return;
        if (stated.grounded !== undefined || locomotion.whyNotOnFoot(current)) return;
        now.hasWarnedOfGround = true;
        setup.warn(whyNoGround(object, space, current.position, engine));
      },
      onContact(contact, secondsAgo) {
        if (source.current) contacts.onContact(source.current, contact, engine.time - secondsAgo);
      },
      onTeleport: () => emitter.reset(),
    },
  );

  function update(seconds: number, activity: Activity): void {
    now.activity = activity;
    now.unchecked += seconds;
    const isDue = now.unchecked > AWAKE.seconds;
    if (isDue) now.unchecked = 0;
    else if (activity === 'asleep') return;
    if (!space.update(follower.up))
      setup.warn(`The up of ${nameOf(object)} is no direction, so the last one holds.`);
    presence.update(seconds);
    if (isDue) companions.releaseStrays();
    const isWatched = activity !== 'asleep' && !presence.isLongGone;
    if (isDue) now.isTilted = isWatched && !isHead && !follower.up && checkTilt(space.origin);
    if (isDue && now.isTilted) setup.warn(tilted());
    if (isWatched) {
      readStated();
      if (isDue && !source.current?.seesFeet) locomotion.check();
      const stroke = source.current && locomotion.update(source.current, seconds);
      if (stroke) contacts.onStroke(stroke, engine.time);
      ride.update(seconds);
      if (now.isMisled) source.forgetHeight();
      now.isMisled = false;
      source.update(seconds, activity === 'resting');
    }
    if (isWatched && source.current) space.toGround(position.copy(source.current.position));
    else position.copy(space.origin);
  }

  function footDown(foot: Footstep['foot'], how: FootDownOptions = {}): void {
    checkFootDown(foot, how, 'follower.footDown');
    if (emitter.isDisposed || presence.whyAbsent() || now.activity === 'asleep') return;
    readStated();
    contacts.footDown(source.require(), foot, how, engine.time);
  }

  /** What the app has said, or a guess at how it gets about, that keeps it from stepping. */
  function whyNoSteps(): string | undefined {
    const notOnFoot = source.current && locomotion.whyNotOnFoot(source.current);
    if (notOnFoot) return `${nameOf(object)} ${notOnFoot}`;
    return whyStatedSilent(object, controls, contacts.isTimedByApp);
  }

  function whySilent(): string | undefined {
    const name = nameOf(object);
    if (emitter.isDisposed) return `${name} is no longer followed.`;
    if (engine.time === 0)
      return `${name} is silent until \`footsteps.update(seconds)\` is called, once a frame.`;
    if (now.activity === 'asleep')
      return `${name} is silent, since ${AWAKE.most} followers are nearer to the listener.`;
    const dropped =
      emitter.lastStep === 'dropped' ? `\`filterStep\` dropped the last step of ${name}.` : undefined;
    const waiting = source.current
      ? undefined
      : `${name} is silent until a coming update has found its feet.`;
    return (
      engine.mistake ??
      presence.whyAbsent() ??
      waiting ??
      whyNoSteps() ??
      (now.isTilted ? tilted() : source.problem) ??
      dropped
    );
  }

  const emitter = engine.addActor({
    outfit: settings,
    position,
    update,
    get follower() {
      return follower;
    },
    get footing() {
      return space.footing;
    },
    get stepResolver() {
      return space.footing.stepResolver;
    },
    get frame() {
      return space.footing.frame;
    },
    prepare() {
      space.update(follower.up);
      position.copy(space.origin);
      source.prepare();
    },
    isAbsent: () => presence.isLongGone,
    isOwn: () => options.own ?? ((isHead && isUnder(setup.listener ?? null, object)) || undefined),
    onDispose: companions.dispose,
  });

  const follower: Follower = Object.assign(settings, {
    object,
    up: options.up,
    on: emitter.on,
    footDown,
    dispose: emitter.dispose,
    explain() {
      const feet = emitter.isDisposed ? undefined : source.current?.position;
      const state = {
        object,
        space,
        feet,
        silence: whySilent(),
        platform: ride.platform,
        isGrounded: controls.grounded,
        hasStepped: emitter.lastStep !== undefined,
      };
      return setup.scheduler.atOnce(() => explain(state, engine));
    },
  });
  return follower;
}
