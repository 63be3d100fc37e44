import {
  type Fog,
  Group,
  NeutralToneMapping,
  type Object3D,
  PerspectiveCamera,
  Plane,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import { LOCAL_POOL, nextTask, type Pool } from '../../library/entries/internal.js';
import { DEFAULT_SKY, type Sky } from '../level/format/sky.js';
import { applyMaterials } from './apply-materials.js';
import { gpuIdle } from './gpu-idle.js';
import { setInlineSession } from './inline-session.js';
import { createDaylight } from './light/daylight.js';
import { openContext } from './open-context.js';
import { createTextureFactory } from './texture-factory.js';
import { createVisibilityRanges, type VisibilityRanges } from './visibility-ranges.js';
import { watchXrTarget } from './xr-target.js';

const FIELD_OF_VIEW_DEGREES = 70;
const NEAR_METRES = 0.1;
/** Denser screens cost more than they show. */
const MOST_PIXEL_RATIO = 2;

export interface Stage {
  renderer: WebGLRenderer;
  scene: Scene;
  camera: PerspectiveCamera;
  /** Holds the camera. In a headset it is the origin of the play space. */
  rig: Group;
  /** While set, the level is drawn whole and with no fog through this camera, less what lies behind the plane. */
  overview: { camera: PerspectiveCamera; cut: Plane } | undefined;
  /** Replaces the shown level. The one before leaves the scene, and is its owner's to dispose. */
  show(root: Object3D, sky?: Sky): Promise<void>;
  /** Whether the shown level's textures or shaders are still being made. To draw it now would stall. */
  readonly preparing: boolean;
  /** Resolves once the level shown last is no longer `preparing`. */
  prepared(): Promise<unknown>;
  /** Hands the picture to an XR session, until that ends. */
  present(session: XRSession, referenceSpaceType: XRReferenceSpaceType, mode: XRSessionMode): Promise<void>;
  /** Leaves the sky out, so that the real room shows there. */
  setPassthrough(on: boolean): void;
  /** Matches the drawing buffer to the canvas's size on the page. */
  resize(): void;
  render(): void;
}

/**
 * The renderer, the camera and the light that a level is seen in. Throws where there is no WebGL 2.
 *
 * @example
 * const stage = createStage(canvas);
 * await stage.show(level.root, level.sky);
 * stage.renderer.setAnimationLoop(stage.render);
 */
export function createStage(canvas: HTMLCanvasElement, pool: Pool = LOCAL_POOL): Stage {
  const renderer = createRenderer(canvas);
  const camera = new PerspectiveCamera(FIELD_OF_VIEW_DEGREES, 1, NEAR_METRES);
  const rig = new Group().add(camera);
  const scene = new Scene().add(rig);
  let shown: { root: Object3D; sky: Sky; dome: Object3D; clear(): void } | undefined;
  let ranges: VisibilityRanges | undefined;
  let shadowsDue = false;
  const head = new Vector3();
  let passthrough = false;
  let preparing = 0;
  let preparation: Promise<unknown> | undefined;
  const factory = createTextureFactory(pool);
  const canDraw = watchXrTarget(renderer);

  async function show(root: Object3D, sky = DEFAULT_SKY): Promise<void> {
    shown?.clear();
    const daylight = createDaylight(scene, sky, factory);
    const restoreMaterials = applyMaterials(root, daylight.reflection, factory);
    ranges = createVisibilityRanges(root);
    shadowsDue = true;
    daylight.fitShadow(root);
    scene.add(root);
    camera.far = sky.fog[1] + NEAR_METRES;
    camera.updateProjectionMatrix();
    const clear = (): void => {
      scene.remove(root);
      ranges?.dispose();
      restoreMaterials();
      daylight.dispose();
    };
    shown = { root, sky, dome: daylight.dome, clear };
    setPassthrough(passthrough);
    preparing++;
    preparation = Promise.all([factory.painted(), compile(root, daylight.dome)]).finally(() => preparing--);
    await preparation;
  }

  async function compile(root: Object3D, dome: Object3D): Promise<void> {
    // It is slow the first time, so it has a task of its own.
    await nextTask();
    if (shown?.dome !== dome) return;
    // Without the extension `compileAsync` does no more than `compile`, and warns.
    const start = renderer.extensions.has('KHR_parallel_shader_compile') ? 'compileAsync' : 'compile';
    await Promise.all([root, dome].map((object) => renderer[start](object, camera, scene)));
    await gpuIdle(renderer.getContext() as WebGL2RenderingContext);
  }

  function setPassthrough(on: boolean): void {
    passthrough = on;
    if (shown) shown.dome.visible = !on;
  }

  async function present(
    session: XRSession,
    referenceSpaceType: XRReferenceSpaceType,
    mode: XRSessionMode,
  ): Promise<void> {
    const { xr } = renderer;
    xr.setReferenceSpaceType(referenceSpaceType);
    await (mode === 'inline' ? setInlineSession(renderer, session) : xr.setSession(session));
    if (xr.getSession()) return;
    // The session ended meanwhile, yet three went on to stop the page's frames and wait for the headset's.
    xr.isPresenting = false;
    xr.dispatchEvent({ type: 'sessionend' });
  }

  function renderOverview({ camera: above, cut }: NonNullable<Stage['overview']>): void {
    const fog = scene.fog as Fog;
    const { near, far } = fog;
    // Taking the fog or the plane away would compile every shader anew.
    Object.assign(fog, { near: above.far, far: 2 * above.far });
    renderer.clippingPlanes = [new Plane(cut.normal, Math.min(cut.constant, above.position.y + above.far))];
    ranges?.showDetail();
    rig.visible = false;
    renderer.render(scene, above);
    rig.visible = true;
    renderer.clippingPlanes = [];
    Object.assign(fog, { near, far });
  }

  function render(): void {
    if (!canDraw()) return;
    // Shadows are drawn once, and must include what is out of range just now.
    if (shadowsDue && ranges?.showDetail()) renderer.render(scene, camera);
    shadowsDue = false;
    ranges?.update(camera.getWorldPosition(head));
    if (stage.overview) renderOverview(stage.overview);
    else renderer.render(scene, camera);
  }

  function resize(): void {
    const { clientWidth: width, clientHeight: height } = canvas;
    // A headset sets its own size.
    if (renderer.xr.isPresenting || !width || !height) return;
    const ratio = Math.min(canvas.ownerDocument.defaultView?.devicePixelRatio ?? 1, MOST_PIXEL_RATIO);
    renderer.setDrawingBufferSize(width, height, ratio);
    camera.aspect = width / height;
    // three leaves the headset's field of view on the camera when a session ends.
    camera.fov = FIELD_OF_VIEW_DEGREES;
    camera.updateProjectionMatrix();
  }

  // Shadows and reflections are drawn once, and a lost context takes them with it.
  canvas.addEventListener('webglcontextrestored', () => {
    if (shown) show(shown.root, shown.sky);
  });
  resize();
  const stage: Stage = {
    overview: undefined,
    renderer,
    scene,
    camera,
    rig,
    show,
    prepared: () => Promise.allSettled([preparation]),
    get preparing() {
      return preparing > 0;
    },
    present,
    setPassthrough,
    resize,
    render,
  };
  return stage;
}

function createRenderer(canvas: HTMLCanvasElement): WebGLRenderer {
  const renderer = new WebGLRenderer({ canvas, context: openContext(canvas) });
  // The canvas has alpha for AR that is drawn on it, where three clears to nothing by itself.
  renderer.setClearAlpha(1);
  renderer.xr.enabled = true;
  renderer.toneMapping = NeutralToneMapping;
  renderer.shadowMap.enabled = true;
  return renderer;
}
