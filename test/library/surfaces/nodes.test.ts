import { Color, Group, MeshStandardMaterial, REVISION } from 'three';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findTexture } from '../../../src/library/surfaces/find-texture.js';
import { readAppearance } from '../../../src/library/surfaces/looks/appearance.js';
import { baseColorOf } from '../../../src/library/surfaces/nodes/base-color.js';
import { roleOf } from '../../../src/library/surfaces/roles/roles.js';
import { createWorld } from '../../../src/library/world/world.js';
import { openApp } from '../steps/app.js';
import { COLOURS, colourVertices, hills, lawn, picture, planks, room, sheet } from './looks/floors.js';

// The oldest releases have no nodes, and a literal name would have to resolve even there.
const hasNodes = Number.parseInt(REVISION, 10) >= 172;
const load = (entry) => (hasNodes ? import(/* @vite-ignore */ `three/${entry}`) : {});
const [{ MeshStandardNodeMaterial }, tsl] = await Promise.all(['webgpu', 'tsl'].map(load));
const {
  attribute,
  color,
  float,
  Fn,
  materialColor,
  mix,
  positionWorld,
  texture,
  uniform,
  uv,
  vec2,
  vec3,
  vec4,
} = tsl;

const shaded = (colorNode, more = {}) => new MeshStandardNodeMaterial({ colorNode, ...more });
const noise = () => tsl.mx_noise_float(positionWorld.mul(vec3(1, 2, 1)));
const named = (name) =>
  Object.assign(
    picture(4, () => [128, 128, 128]),
    { name },
  );

async function heard(object) {
  const world = await createWorld(new Group().add(object));
  onTestFinished(world.dispose);
  const { surface, source } = world.surfaceAt({ x: 1, y: 1, z: 1 });
  return `${surface} by ${source}`;
}

describe.skipIf(!hasNodes)('a colorNode', () => {
  const green = new Color(COLOURS.green);

  test.each([
    () => color(green),
    () => vec3(...green),
    () => vec4(color(green), noise()),
    () => uniform(green),
    () => vec3(uniform(green.r), float(green.g), green.b).toVar(),
    () => vec3(green.b, green.g, green.r).bgr,
    () => color(green).mul(4).div(2).mul(vec3(0.5)),
    () => noise().mul(color(green)),
    () => color(green).add(noise().mul(0.1)),
    () => mix(color(0), color(green).mul(4), 0.25),
    () => mix(color(green).mul(0.5), color(green).mul(1.5), noise()),
    () => tsl.saturation(color(green), 1.1).clamp(),
    () => tsl.reference('look.tint', 'color', { look: { tint: green } }),
    () => tsl.select(uv().x.lessThan(0.5), color(green), color(green)),
  ])('gives its colour, and not the material’s: %s', (node) => {
    const base = baseColorOf(shaded(node(), { color: 'red', map: named('oak') }));
    expect([base.color.getHexString(), base.map]).toEqual([green.getHexString(), undefined]);
  });

  test.each([
    (map) => texture(map),
    (map) => texture(map).rgb,
    (map) => texture(map).r.mul(color('tan')),
    (map) => texture(map, uv().mul(8)).mul(color('tan')),
    (map) => texture(map).sample(positionWorld.xz),
    (map) => texture(named('snow')).r.mul(texture(map)),
    (map) => vec4(texture(map).rgb.pow(1.1), texture(named('snow')).a),
    (map) => mix(texture(map), color('white'), noise()),
    (map) => mix(texture(named('snow')), texture(map), 0.9),
    (map) => texture(named('snow')).mul(0.2).add(texture(map).mul(0.8)),
    (map) => tsl.triplanarTexture(texture(map), null, null, float(2)),
    (map) => tsl.triplanarTexture(texture(named('rock')), texture(map), texture(named('rock'))),
    (map) => tsl.colorSpaceToWorking(texture(map), 'srgb'),
    (map) => Fn(([given]) => given)(texture(map, uv())),
  ])("is named by its texture's file: %s", async (node) => {
    expect(await heard(sheet(shaded(node(named('textures/oak_01.jpg')))))).toBe('wood by material');
  });

  test('is judged by its look, as the classic material is', async () => {
    const boards = (repeats = 1) => picture(128, planks, repeats);
    const indoors = (material) => heard(room(sheet(material, 8), 8));
    expect(await indoors(new MeshStandardMaterial({ map: boards(4) }))).toBe('wood by look');
    expect(await indoors(shaded(texture(boards(4))))).toBe('wood by look');
    expect(await indoors(shaded(texture(boards(), uv().mul(4))))).toBe('wood by look');
    expect(await indoors(shaded(materialColor, { map: boards(4) }))).toBe('wood by look');
    expect(await heard(hills(shaded(color(green))))).toBe('grass by look');
    expect(await heard(hills(shaded(materialColor.mul(0.9), { color: green })))).toBe('grass by look');
    for (const node of [tsl.vertexColor(), attribute('color').mul(0.9)]) {
      const ground = colourVertices(hills(shaded(node)), () => green);
      ground.material.vertexColors = false;
      expect(await heard(ground)).toBe('grass by look');
    }
  });

  test('picks its part of an atlas, and leaves the texture as it was', async () => {
    const atlas = picture(256, (u, v) => (u < 0.5 ? planks(2 * u, v) : lawn(u, v)));
    const half = (offset) => shaded(texture(atlas, uv().mul(vec2(0.5, 1)).add(vec2(offset, 0))));
    expect(await heard(room(sheet(half(0), 4), 4))).toBe('wood by look');
    expect(await heard(sheet(half(0.5)))).toBe('grass by look');
    expect([atlas.matrixAutoUpdate, atlas.matrix.elements[0]]).toEqual([true, 1]);
  });

  test('is tiled where it is laid by position, on a floor with no UVs', async () => {
    const boards = texture(picture(128, planks));
    for (const node of [tsl.triplanarTexture(boards), boards.sample(positionWorld.xz.mul(0.5))]) {
      const floor = sheet(shaded(node), 8);
      floor.geometry.deleteAttribute('uv');
      expect(readAppearance(floor.material).isProjected).toBe(true);
      expect(await heard(room(floor, 8))).toBe('wood by look');
    }
  });

  test('gives a role by its texture, and is watched in a live scene', async () => {
    const fog = sheet(shaded(texture(named('fog.png')), { transparent: true }));
    expect(roleOf(fog, fog.material)).toBe('air');
    const map = texture(named('oak.png'));
    const app = await openApp([sheet(shaded(map.rgb))]);
    expect(app.at()).toBe('wood');
    map.value = named('snow.png');
    app.run(0.5);
    expect(app.at()).toBe('snow');
  });

  test('has numbers beside it that count too', () => {
    const more = {
      metalnessNode: float(0.9),
      roughnessNode: uniform(0.2),
      opacityNode: float(0.5),
      transparent: true,
    };
    expect(readAppearance(shaded(null, more))).toMatchObject({
      metalness: { factor: 0.9 },
      roughness: { factor: 0.2 },
      isClear: true,
    });
  });

  test('holds textures that a paint tag can name', () => {
    const [splat, grass] = [named('maps/splat.png'), named('grass')];
    const mesh = sheet(shaded(mix(texture(grass), color('tan'), texture(splat).r)));
    const found = ['splat', 'map'].map((name) => findTexture(name, mesh, mesh.material)());
    expect(found.map(({ name }) => name)).toEqual([splat.name, grass.name]);
  });

  test('that cannot be read leaves the material as it is, and no function of the app is run', () => {
    const body = vi.fn(() => color('blue'));
    const circle = float(1).add(1);
    circle.aNode = circle.bNode = circle;
    let wide = noise();
    for (let at = 0; at < 5000; at++) wide = wide.add(wide);
    const hostile = Object.defineProperty({ isNode: true }, 'value', { get: () => JSON.parse('') });
    for (const node of [
      Fn(body)(),
      Fn(body),
      circle,
      wide,
      hostile,
      noise(),
      tsl.normalWorld.mul(0.5),
      vec3(1).div(0),
    ]) {
      const material = shaded(node);
      expect(baseColorOf(material) === material).toBe(true);
      expect(findTexture('splat', sheet(material), material)).toBeUndefined();
    }
    expect(body).not.toHaveBeenCalled();
  });
});
