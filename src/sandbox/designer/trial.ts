import type { Design } from '../../library/entries/internal.js';

export interface TrialHost {
  /** Resolves when the design can be heard. */
  prepare(design: Design): Promise<void>;
  /** Sounds one step of what was last prepared. */
  preview(): void;
  /** Whether the player's own steps are about to sound it. */
  isWalking(): boolean;
  failed(error: unknown): void;
}

/** While a slider is dragged, previews come at a quick walk's pace. */
const PREVIEW_GAP_MS = 350;

/** Makes the function that sounds a design. Of those that come while one is being prepared, only the last is kept. */
export function createTrial(host: TrialHost): (design: Design) => void {
  let wanted: Design | undefined;
  let isPreparing = false;
  let isResting = false;
  let isOwed = false;

  function preview(): void {
    isOwed = isResting;
    if (isResting || host.isWalking()) return;
    host.preview();
    isResting = true;
    setTimeout(() => {
      isResting = false;
      if (isOwed) preview();
    }, PREVIEW_GAP_MS);
  }

  async function work(): Promise<void> {
    isPreparing = true;
    while (wanted) {
      const design = wanted;
      wanted = undefined;
      await host.prepare(design).then(preview, host.failed);
    }
    isPreparing = false;
  }

  return (design) => {
    wanted = design;
    if (!isPreparing) void work();
  };
}
