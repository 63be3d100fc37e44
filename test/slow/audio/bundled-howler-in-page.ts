// An app whose bundle has another Howler than ours.
import 'howler-previous';

export * from '../../browser/support/app-audio-in-page.js';
