/** What is used of a `THREE.AudioListener`. */
export interface ThreeListener {
  getInput(): AudioNode;
  readonly context: BaseAudioContext;
  readonly matrixWorld: { readonly elements: ArrayLike<number> };
}

/** Where an app takes the sound. */
export type Destination = AudioNode | ThreeListener;

export function nodeOf(destination: Destination): AudioNode {
  const node = (destination as ThreeListener).getInput?.() ?? destination;
  if (node instanceof AudioNode) return node;
  throw new TypeError('The destination must be an AudioNode or a THREE.AudioListener.');
}
