import { REVISION } from 'three';

/** The package's peer range starts here. */
const OLDEST_REVISION = 150;

/** Throws on a three that is too old, where steps would otherwise be missing or wrong with no reason given. */
export function checkThree(revision: string = REVISION): void {
  // Some releases call themselves `125dev`.
  const found = Number.parseInt(revision, 10);
  if (found < OLDEST_REVISION)
    throw new Error(
      `Footfall needs three r${OLDEST_REVISION} or later, and this app has r${found}. Update three.`,
    );
}
