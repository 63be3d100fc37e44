import type { closeLoop } from './loop-seam.js';

/** Only loops need `closeLoop`, so the first step does not wait for it. Without it a loop keeps its padding. */
export const seam: { close?: typeof closeLoop; isSettled?: boolean } = {};

export async function loadSeam(): Promise<void> {
  if (seam.isSettled) return;
  seam.close = (await import('./loop-seam.js').catch(() => undefined))?.closeLoop;
  seam.isSettled = true;
}
