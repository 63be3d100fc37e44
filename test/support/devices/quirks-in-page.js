// Changes to the emulated headset, which make it behave as the devices in devices.ts do.
{
  const SIDES = ['left', 'right'];
  const force = (object, name, value) => Object.defineProperty(object, name, { value });

  window.quirks = {
    jointsOnControllers({ controllers, hands }) {
      for (const side of SIDES) {
        const [controller, hand] = [controllers[side], hands[side]];
        const startFrame = controller.onFrameStart.bind(controller);
        force(controller.inputSource, 'hand', hand.inputSource.hand);
        controller.onFrameStart = (frame) => {
          hand.position.copy(controller.position);
          hand.quaternion.copy(controller.quaternion);
          hand.onFrameStart(frame);
          startFrame(frame);
        };
      }
    },

    handsAsControllers(headset) {
      headset.primaryInputMode = 'hand';
      for (const side of SIDES) {
        const { inputSource } = headset.hands[side];
        force(inputSource, 'profiles', headset.controllers[side].inputSource.profiles);
        force(inputSource.gamepad, 'axes', [0, 0, 0, 0]);
      }
    },

    /** Adds `headset.eyes`, which is posed like a controller, and `headset.pinch(side, closed)`. */
    transientPinches(headset) {
      const { XRInputSource, XRInputSourceEvent, XRSpace } = window.IWER;
      const hands = SIDES.map((side) => headset.hands[side]);
      // The controllers are never listed, so one of them can lend its pose to the gaze.
      const gaze = headset.controllers.right;
      let pinches = [];
      gaze.position.copy(headset.position);
      headset.eyes = { left: gaze, right: gaze };
      for (const hand of hands) {
        force(hand.inputSource, 'gamepad', null);
        // The emulator would read this from the gamepad.
        force(hand, 'pinchValue', 0);
      }
      Object.defineProperty(headset, 'activeInputs', {
        get: () => (headset.visibilityState === 'visible' ? [...hands, ...pinches] : []),
      });

      function createPinch(side) {
        const ray = new XRSpace(gaze.inputSource.targetRaySpace);
        const grip = new XRSpace(headset.hands[side].inputSource.hand.get('index-finger-tip'));
        const inputSource = new XRInputSource('none', 'transient-pointer', [], ray, undefined, grip);
        // A frame's events, or its removal. It is listed for a frame before it selects.
        const script = [[], ['selectstart']];
        const pinch = {
          side,
          inputSource,
          script,
          onFrameStart(frame) {
            gaze.updateTargetRaySpace();
            const step = script.shift() ?? [];
            if (step === 'remove') pinches = pinches.filter((other) => other !== pinch);
            else
              for (const type of step)
                frame.session.dispatchEvent(new XRInputSourceEvent(type, { frame, inputSource }));
          },
        };
        return pinch;
      }

      headset.pinch = (side, closed) => {
        if (closed) pinches = [...pinches, createPinch(side)];
        else pinches.findLast((pinch) => pinch.side === side).script.push(['select', 'selectend'], 'remove');
      };
    },
  };
}
