/** A headset sends the page no clicks, and these count as a user's gesture in their place. */
const GESTURES = ['select', 'squeeze'];

/** Returns a setter for the current XR session. `onGesture` is called on each user gesture in that session. */
export function watchGestures(onGesture: () => void): (session: EventTarget | undefined) => void {
  let watched: EventTarget | undefined;
  return (session) => {
    if (session === watched) return;
    for (const name of GESTURES) {
      watched?.removeEventListener(name, onGesture);
      session?.addEventListener(name, onGesture);
    }
    watched = session;
  };
}
