import type { Design } from '../../library/entries/internal.js';

export interface PreviewerHost {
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

/** Makes the function that previews a design. Of the designs that arrive during a render, only the last is kept. */
export function createPreviewer(host: PreviewerHost): (design: Design) => void {
  let wanted: Design | undefined;
  let isPreparing = false;
  let isCoolingDown = false;
  let isPreviewDue = false;

  function preview(): void {
    isPreviewDue = isCoolingDown;
    if (isCoolingDown || host.isWalking()) return;
    host.preview();
    isCoolingDown = true;
    setTimeout(() => {
      isCoolingDown = false;
      if (isPreviewDue) preview();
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
