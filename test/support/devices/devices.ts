import { layoutsOf } from './registry.js';

const EVENTS = { 'xr-standard-trigger': 'select', 'xr-standard-squeeze': 'squeeze' };

/** A pair of the registry's controllers for `iwer`. Controls go by their ids, less `xr-standard-`. */
function controllersOf(profileId) {
  const { left, right } = layoutsOf(profileId);
  const short = (id) => id.replace('xr-standard-', '');
  const side = ({ mapping, buttons, axes }) => ({
    gamepad: {
      mapping,
      buttons: buttons.map((id) => id && { id: short(id), type: 'analog', eventTrigger: EVENTS[id] }),
      axes: axes.map((axis) => axis && { id: short(axis.componentId), type: axis.axis }),
    },
    gripOffsetMatrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0.05, 1],
    numHapticActuators: 1,
  });
  return {
    profileId,
    fallbackProfileIds: left.profiles.slice(1),
    layout: { left: side(left), right: side(right) },
  };
}

/**
 * Models of real devices, for `openSite(query, { device })`. `quirk` names a function of `quirks-in-page.js`.
 * Each follows the sources beside it, and none has been compared with the hardware.
 */
export const DEVICES = {
  /** `meta-quest-touch-plus` in @webxr-input-profiles/registry. */
  Quest: { controllerConfig: controllersOf('meta-quest-touch-plus') },
  /**
   * `valve-index` in the registry. Chromium's device/vr/openxr/openxr_controller.cc builds the gamepad and
   * reads the joints independently, so a held controller can have both. The Index is named as such a case
   * in https://github.com/immersive-web/webxr-gamepads-module/issues/23.
   */
  SteamVR: { controllerConfig: controllersOf('valve-index'), quirk: 'jointsOnControllers' },
  /**
   * Hands fire no select (https://github.com/mrdoob/three.js/pull/27699), and a pinch is a `transient-pointer`
   * (https://webkit.org/blog/15162/introducing-natural-input-for-webxr-in-apple-vision-pro/) with the gaze
   * as its ray and a position of its own (https://www.roadtovr.com/apple-vision-pro-webxr-transient-pointer-pinch-input/).
   */
  'Vision Pro': { quirk: 'transientPinches' },
  /** `microsoft-mixed-reality` in the registry: trigger, squeeze, touchpad and stick. */
  'four-button controller': { controllerConfig: controllersOf('microsoft-mixed-reality') },
  /**
   * Hands have a controller's profiles (https://github.com/Igalia/wolvic/issues/481) and one button
   * (`EmulateControllerFromHand` in its app/src/openxr/cpp/OpenXRInputSource.cpp).
   */
  'Wolvic hands': { quirk: 'handsAsControllers' },
};
