import { Group, Vector3 } from 'three';
import { ARROW_NAMES, type TurnArrows } from '../../input/xr/select-moves.js';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { createArtificialMotion } from './artificial-motion.js';
import { createMarker, GO_COLOUR } from './markers.js';
import { createTeleportAim, type TeleportAim } from './teleport-aim.js';
import { createTeleportArc } from './teleport-arc.js';
import { playLanding } from './teleport-arrival.js';
import { createVignette } from './vignette.js';

/** The view is black as the player arrives, and clears over this long. */
const BLINK_SECONDS = 0.2;
const ARROW_METRES = { idle: 0.1, pointedAt: 0.16 };
/** From pointing left. */
const ARROW_RADIANS = { left: 0, right: Math.PI, crouch: Math.PI / 2, jump: -Math.PI / 2 };
/** After the head is posed, and before the picture is drawn. */
const SHOW_ORDER = ORDER.render - 5;

/** Aims and makes teleports, and draws what moving in a headset needs: arc, turn arrows, blink and vignette. */
export function wireLocomotion(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'input' | 'places' | 'player' | 'settings'>,
  arrows: Readonly<TurnArrows>,
): void {
  wireComfort(sandbox, wireTeleport(sandbox));
  wireTurnArrows(sandbox, arrows);
}

function wireTeleport(sandbox: Deps<'loop' | 'stage' | 'input' | 'places' | 'player'>): { seconds: number } {
  const { loop, input, places, player, stage } = sandbox;
  const { intent } = input;
  const arc = createTeleportArc();
  const blink = { seconds: 0 };
  const teleportRay = {
    eyes: player.head.position,
    origin: new Vector3(),
    direction: new Vector3(),
    straight: false,
  };
  let aim: TeleportAim | undefined;

  stage.scene.add(arc.group);
  player.on('flight', (active) => {
    if (!active) blink.seconds = BLINK_SECONDS;
  });
  player.on('restart', () => {
    blink.seconds = BLINK_SECONDS;
  });
  places.on('enter', ({ world, walker }) => {
    aim = createTeleportAim(world.createProbe(), walker);
  });
  loop.add({
    name: 'teleport',
    priority: ORDER.movement,
    begin() {
      // Only ever to a spot that the player was being shown.
      const landing = intent.teleport && arc.group.visible && aim?.landing();
      if (!landing || !places.current) return;
      player.teleport(landing);
      playLanding(places.current.walker);
      blink.seconds = BLINK_SECONDS;
    },
  });
  loop.add({
    name: 'teleport arc',
    priority: SHOW_ORDER,
    pause: 'always',
    frame() {
      const source = intent.aim;
      arc.group.visible = false;
      if (!aim || !source?.tracked || loop.paused || player.flight.active) return;
      source.ray.getWorldPosition(teleportRay.origin);
      source.ray.getWorldDirection(teleportRay.direction).negate();
      teleportRay.straight = source.kind === 'gaze' || source.kind === 'transient';
      aim.trace(teleportRay);
      arc.show(aim, !teleportRay.straight);
      arc.group.visible = true;
    },
  });
  return blink;
}

function wireComfort(
  { loop, session, settings, stage }: Deps<'loop' | 'session' | 'stage' | 'settings'>,
  blink: { seconds: number },
): void {
  const vignette = createVignette('vignette');
  const motion = createArtificialMotion();
  stage.scene.add(vignette.mesh);
  loop.add({
    name: 'vignette',
    priority: SHOW_ORDER,
    pause: 'always',
    frame(seconds) {
      const closed = motion.update(stage.rig, stage.camera.position, seconds) * settings.values.vignette;
      // Nothing may hide the real room.
      if (session.presenting && session.mode !== 'immersive-ar' && !loop.paused)
        vignette.show(closed, blink.seconds / BLINK_SECONDS);
      else vignette.show(0, 0);
      blink.seconds = Math.max(0, blink.seconds - seconds);
    },
  });
}

function wireTurnArrows(
  { loop, player, stage }: Deps<'loop' | 'stage' | 'player'>,
  arrows: Readonly<TurnArrows>,
): void {
  const signs = ARROW_NAMES.map((side) => ({ side, sign: createMarker('leftArrow', GO_COLOUR) }));
  const group = new Group().add(...signs.map(({ sign }) => sign));
  group.name = 'turn arrows';
  stage.rig.add(group);
  loop.add({
    name: 'turn arrows',
    priority: SHOW_ORDER,
    pause: 'always',
    frame() {
      group.visible = arrows.shown;
      if (!arrows.shown) return;
      for (const { side, sign } of signs) {
        sign.position.copy(arrows[side]);
        sign.scale.setScalar(ARROW_METRES[arrows.pointedAt === side ? 'pointedAt' : 'idle']);
        sign.lookAt(player.head.position);
        sign.rotateZ(ARROW_RADIANS[side]);
      }
    },
  });
}
