import { Vector3 } from 'three';
import { trackedHand } from '../../input/xr/tracked-hand.js';
import { mainSide, type Side } from '../../input/xr/xr-roles.js';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { toolSourceOf } from '../xr-trigger.js';
import { createReadoutPlate } from './readout-plate.js';
import { createToolModel } from './tool-model.js';
import { showToolReadout } from './tool-readout.js';
import { wireToolSounds } from './wire-tool-sounds.js';
import { wireToolStreaks } from './wire-tool-streaks.js';

/** Strength and seconds of what the hand feels at a shot. */
const PULSES: Record<string, readonly [number, number]> = {
  knife: [0.3, 0.06],
  pistol: [1, 0.05],
  rifle: [0.7, 0.03],
};

/** Draws the held tool in the main hand or, without one, before the camera, and keeps its readouts true. */
export function runToolView(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'sources' | 'hands' | 'tools' | 'settings' | 'sound'>,
): void {
  const { loop, session, stage, sources, hands, settings, tools } = sandbox;
  const plate = createReadoutPlate();
  const model = createToolModel(plate.mesh);
  const muzzle = new Vector3();
  let holder: Side | 'camera' | undefined;
  let release: (() => void) | undefined;

  function toolSide(): Side {
    const { leftHanded } = settings.values;
    // A lone controller holds the tool, whichever hand it is in.
    const side = toolSourceOf(sources.list, leftHanded)?.handedness;
    return side === 'left' || side === 'right' ? side : mainSide(leftHanded);
  }

  function hold(next: typeof holder): void {
    if (next === holder) return;
    holder = next;
    release?.();
    model.root.removeFromParent();
    release = next === 'left' || next === 'right' ? hands.hold(next, model.root) : undefined;
    if (next === 'camera') stage.camera.add(model.root);
  }

  function place(): void {
    const { tool, state, progress } = tools;
    const side = toolSide();
    const hand = trackedHand(sources.list, side);
    hold(tool.attack && (hand ? side : 'camera'));
    if (!tool.attack) return;
    model.choose(tool.name);
    if (hand) model.placeInHand(hand.grip, hand.ray);
    else model.placeOnScreen(stage.camera.aspect);
    model.animate(state, progress, tool.attack.moment, side === 'left' ? -1 : 1);
    model.muzzle(muzzle);
  }

  const shown = { tool: '', rounds: 0, spare: 0, presenting: false };
  function write(): void {
    const { tool, rounds, spare } = tools;
    const { presenting } = session;
    const same = shown.tool === tool.name && shown.rounds === rounds && shown.spare === spare;
    if (same && shown.presenting === presenting) return;
    Object.assign(shown, { tool: tool.name, rounds, spare, presenting });
    const text = tool.ammunition ? `${rounds} / ${spare}` : '';
    showToolReadout(Boolean(tool.attack) && !presenting, text);
    plate.mesh.visible = presenting && text !== '';
    if (plate.mesh.visible) plate.write(text);
  }

  tools.on('shot', () => trackedHand(sources.list, toolSide())?.pulse(...PULSES[tools.tool.name]));
  loop.add({
    name: 'tool view',
    priority: ORDER.toolView,
    pause: 'always',
    frame() {
      place();
      write();
    },
  });
  place();
  wireToolStreaks(sandbox, muzzle);
  wireToolSounds(sandbox, muzzle);
}
