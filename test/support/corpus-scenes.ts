export interface CorpusScene {
  name: string;
  /** Relative to the corpus folder. */
  file: string;
  /** The least and the most metres to a unit at which it looks built for people. */
  scale: [number, number];
  up: 'y' | 'z';
}

const scene = (path: string, least: number, most: number): CorpusScene => ({
  name: path.split('/')[1],
  file: path,
  scale: [least, most],
  up: 'y',
});

/** Model-labelled, from renders against a ruler, before any size was guessed. */
export const CORPUS_SCENES: CorpusScene[] = [
  scene('levels/truck-town/town_model.gltf', 0.8, 1.5),
  scene('levels/living-room/living_room.glb', 0.8, 1.25),
  scene('levels/zdm2/zdm2.glb', 0.7, 1.6),
  scene('levels/ecctrl-testmap/testMap.glb', 0.5, 1.25),
  scene('levels/xr-tools-pool/pool.glb', 0.3, 1.25),
  scene('levels/webxr-camp/camp.gltf', 0.8, 1.8),
  scene('scenes/fantasy-book/medieval_fantasy_book.glb', 0.7, 2),
  scene('scenes/pc-vr-gallery/vr-gallery.glb', 0.8, 1.25),
  // The car is 0.065 tall, and the eaves 0.105.
  scene('scenes/pc-house/house.glb', 22, 45),
  // The trees are 1 tall.
  scene('scenes/pc-terrain/terrain.glb', 2.5, 12),
  scene('scenes/genesis-street/street.glb', 0.8, 1.25),
  // The hut is 115 tall.
  scene('scenes/jungle/scene.gltf', 0.03, 0.15),
  // A storey is about 100.
  scene('scenes/littlest-tokyo/LittlestTokyo.glb', 0.02, 0.045),
  scene('scenes/cartvisit-room/scene.gltf', 0.8, 1.8),
  // A storey is 4.7, and a riser about 0.5.
  scene('scenes/ireside-apartment/apartment.glb', 0.35, 0.7),
  scene('scenes/home-theater/home-theater.gltf', 0.85, 1.2),
  scene('scenes/webxr-garage/garage.gltf', 0.85, 1.2),
  // The market's awnings are 1 above the ground.
  scene('scenes/aframe-castle/Castle.glb', 1.8, 4),
];
