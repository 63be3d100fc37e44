import type { Vec3 } from '../../library/entries/index.js';
import type { Deps } from '../shell/context.js';
import { createPatchLevel } from './patch-level.js';

const PATCHES_URL = `data:application/json,${encodeURIComponent(JSON.stringify(createPatchLevel()))}`;

/** In AR the real room replaces the sky and surface patches the level, which comes back afterwards. */
export function wireAr(
  sandbox: Deps<'session' | 'stage' | 'places' | 'player' | 'screen' | 'notices'>,
): void {
  const { session, stage, places, player, screen, notices } = sandbox;
  /** Kept until the player is back there, so that a quick second visit does not lose it. */
  let home: { url: string; feet: Vec3; yaw: number } | undefined;
  let yawAtRequest = 0;
  let inAr = false;

  async function offer(): Promise<void> {
    screen.setAr(await session.supports('immersive-ar'));
  }

  function leaveHome(): void {
    inAr = session.mode === 'immersive-ar';
    if (!inAr) return;
    stage.setPassthrough(true);
    if (places.current) {
      const { url, walker, level } = places.current;
      home ??= { url, feet: { ...walker.position }, yaw: yawAtRequest };
      // Its walls must not hide the real ones while the patches load.
      level.root.visible = false;
    }
    places.open(PATCHES_URL).catch((error) => {
      notices.error(error);
      void session.exit();
    });
  }

  async function comeHome(): Promise<void> {
    if (!inAr) return;
    inAr = false;
    stage.setPassthrough(false);
    const left = places.current;
    if (left) left.level.root.visible = true;
    if (!home) return;
    await places.open(home.url);
    // Another visit to AR has overtaken this load.
    if (inAr || !home) return;
    if (places.current?.url === home.url) {
      player.teleport(home.feet);
      stage.rig.rotation.y = home.yaw;
    }
    home = undefined;
  }

  screen.on('enterAr', () => void session.enter({ mode: 'immersive-ar' }));
  session.on('support', offer);
  session.on('request', () => {
    yawAtRequest = stage.rig.rotation.y;
  });
  session.on('start', leaveHome);
  session.on('end', () => void comeHome().catch(notices.error));
}
