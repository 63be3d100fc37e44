// A lit, empty three.js scene that fills the window. Nothing here is special to Footfall.
import * as THREE from 'three';

const SKY = '#c4dcec';
/** A longer frame is slowed down, so that nothing leaps after a pause. */
const LONGEST_FRAME_SECONDS = 0.1;

export function createStage() {
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.shadowMap.enabled = true;
  document.body.append(renderer.domElement);

  const scene = new THREE.Scene();
  scene.background = new THREE.Color(SKY);
  scene.fog = new THREE.Fog(SKY, 15, 46);
  const sun = new THREE.DirectionalLight('#fff3dd', 2.2);
  sun.castShadow = true;
  sun.shadow.mapSize.set(2048, 2048);
  sun.shadow.normalBias = 0.04;
  Object.assign(sun.shadow.camera, { left: -20, right: 20, top: 20, bottom: -20 });
  scene.add(sun, sun.target, new THREE.HemisphereLight(SKY, '#77705f', 1.4));

  const camera = new THREE.PerspectiveCamera(60, 1, 0.1, 60);
  function resize() {
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    renderer.setSize(innerWidth, innerHeight);
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
  }
  addEventListener('resize', resize);
  resize();

  /** @param {(seconds: number) => void} frame Called before each drawing. */
  function start(frame) {
    const timer = new THREE.Timer();
    renderer.setAnimationLoop(() => {
      frame(Math.min(timer.update().getDelta(), LONGEST_FRAME_SECONDS));
      sun.target.position.copy(camera.position).round();
      sun.position.set(14, 20, 8).add(sun.target.position);
      renderer.render(scene, camera);
    });
  }

  return { scene, camera, start };
}
