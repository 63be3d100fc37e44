/**
 * Keeps an iPhone's silent switch from muting Web Audio, by declaring the page a player of media. That
 * holds for the whole page and may pause other apps' music, so the library leaves it to its app.
 */
export function claimPlayback(browser: Navigator & { audioSession?: { type: string } }): void {
  if (browser.audioSession) browser.audioSession.type = 'playback';
}
