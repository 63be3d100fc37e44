/** A headset sends the page no clicks, and these count as a user's gesture in their place. */
const GESTURES = ['select', 'squeeze'];

/** Gives a function that is told the current XR session, or none, and calls `gesture` on that session's. */
export function watchGestures(gesture: () => void): (session: EventTarget | undefined) => void {
  let watched: EventTarget | undefined;
  return (session) => {
    if (session === watched) return;
    for (const name of GESTURES) {
      watched?.removeEventListener(name, gesture);
      session?.addEventListener(name, gesture);
    }
    watched = session;
  };
}
