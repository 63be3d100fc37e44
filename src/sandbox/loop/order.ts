/** The order of the loop's systems, within each of its phases: begin, tick and frame. */
export const ORDER = {
  sources: 5,
  input: 10,
  focus: 12,
  rig: 15,
  movement: 20,
  world: 30,
  tools: 32,
  /** Places the camera within the rig. Whatever follows can read the head's world pose. */
  head: 40,
  hands: 41,
  flashlight: 42,
  toolView: 44,
  emitters: 45,
  sound: 50,
  marks: 70,
  editor: 80,
  panel: 90,
  render: 100,
} as const;
