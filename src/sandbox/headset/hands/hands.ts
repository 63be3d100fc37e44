import { Group, MeshStandardMaterial, type Object3D } from 'three';
import { trackedHand } from '../../input/xr/tracked-hand.js';
import type { Side } from '../../input/xr/xr-roles.js';
import type { XrSource } from '../../input/xr/xr-source.js';
import { type ControllerModel, createControllerModel, createControllerShape } from './controller-model.js';
import { createHandModel, type HandModel } from './hand-model.js';
import { createHandShape } from './hand-shape.js';
import { mirror } from './skin.js';

export interface Hands {
  /**
   * Puts `object` in a hand, in grip space and in place of the controller, until the returned function is
   * called. It shows while that hand is tracked, through changes of source and of session.
   */
  hold(side: Side, object: Object3D): () => void;
  /** Makes the meshes, which would otherwise stall the first frame that has a source. */
  prepare(): void;
  /** Draws these sources, at most one a side. Call it each frame. */
  update(sources: readonly XrSource[]): void;
}

interface Arm {
  side: Side;
  hand: HandModel;
  controller: ControllerModel;
  grip: Group;
}

const SIDES = ['left', 'right'] as const;

/** The user's controllers or hands, as children of `rig`: one draw call each, and one set for every session. */
export function createHands(rig: Object3D): Hands {
  const holders = { left: new Group(), right: new Group() };
  let arms: Arm[] | undefined;

  function createArms(): Arm[] {
    // The emissive colour keeps them in sight in a dark level.
    const material = new MeshStandardMaterial({ vertexColors: true, roughness: 0.55, emissive: '#16181b' });
    // The hands are opaque. This only sorts them after the panel.
    material.transparent = true;
    const [handShape, controllerShape] = [createHandShape(), createControllerShape()];
    return SIDES.map((side) => {
      const left = side === 'left';
      const hand = createHandModel(left ? mirror(handShape) : handShape, material, side);
      const controller = createControllerModel(
        left ? mirror(controllerShape) : controllerShape,
        material,
        side,
      );
      const grip = new Group().add(controller.mesh, holders[side]);
      hand.mesh.name = `${side} hand`;
      controller.mesh.name = `${side} controller`;
      rig.add(hand.mesh, grip);
      return { side, hand, controller, grip };
    });
  }

  return {
    hold(side, object) {
      holders[side].add(object);
      return () => holders[side].remove(object);
    },
    prepare() {
      arms ??= createArms();
    },
    update(sources) {
      // Someone who never enters VR never pays for the shapes.
      if (!arms && sources.length === 0) return;
      arms ??= createArms();
      for (const { side, hand, controller, grip } of arms) {
        const source = sourceOn(side, sources);
        grip.visible = Boolean(source);
        hand.mesh.visible = Boolean(source?.joints);
        controller.mesh.visible = source?.kind === 'controller' && holders[side].children.length === 0;
        if (!source) continue;
        grip.position.copy(source.grip.position);
        grip.quaternion.copy(source.grip.quaternion);
        if (source.joints) hand.pose(source.joints);
        if (controller.mesh.visible) controller.pose(source.gamepad);
      }
    },
  };
}

/** A controller with no handedness is drawn as the right one, if that is missing. */
function sourceOn(side: Side, sources: readonly XrSource[]): XrSource | undefined {
  return trackedHand(sources, side) ?? (side === 'right' ? trackedHand(sources, 'none') : undefined);
}
