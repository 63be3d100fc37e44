import { type Accessor, Document, type GLTF, Primitive } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import type { Documents } from './documents.js';
import { DRACO, dracoOf, type GltfJson, MESHOPT } from './gltf-file.js';
import { pickElements } from './pick-elements.js';

/** Any other may count on the order of the triangles. */
const SAFE_EXTENSIONS = [DRACO, 'KHR_materials_variants', 'KHR_xmp_json_ld'];
/** The highest is kept for restarting a strip. */
const MOST_SHORT_INDEX = 65_534;
/** Draco rounds again what it has rounded once, so the second grid is far finer than any first. */
const DRACO_BITS = { POSITION: 20, NORMAL: 14, COLOR: 12, TEX_COORD: 18, GENERIC: 18 };

/** The extension that keeps a primitive from being split, if it has one. */
export const obstacleOf = (primitive?: GLTF.IMeshPrimitive): string | undefined =>
  Object.keys(primitive?.extensions ?? {}).find((name) => !SAFE_EXTENSIONS.includes(name));

/** One primitive for each list of indices, compressed as the source was. Each keeps the order of its triangles. */
export async function splitPrimitive(
  json: GltfJson,
  documents: Documents,
  source: GLTF.IMeshPrimitive,
  pieces: Uint32Array[],
): Promise<GLTF.IMeshPrimitive[]> {
  const isDraco = dracoOf(source) !== undefined;
  const document = isDraco ? cutVertices(await documents.read(source), pieces) : listIndices(json, pieces);
  return (await documents.graft(document)).map((added) => ({
    ...structuredClone(source),
    ...(isDraco ? added : { indices: added.indices }),
    ...(isDraco && { extensions: { ...structuredClone(source.extensions), ...added.extensions } }),
    mode: Primitive.Mode.TRIANGLES,
  }));
}

function indicesOf(document: Document, indices: Uint32Array): Accessor {
  const isShort = indices.every((index) => index <= MOST_SHORT_INDEX);
  return document
    .createAccessor()
    .setBuffer(document.getRoot().listBuffers()[0])
    .setArray(isShort ? Uint16Array.from(indices) : Uint32Array.from(indices));
}

/** The pieces go on sharing the source's vertices, so skins, morph targets and quantisation are untouched. */
function listIndices({ extensionsRequired = [] }: GltfJson, pieces: Uint32Array[]): Document {
  const document = new Document();
  document.createBuffer();
  if (MESHOPT.some((name) => extensionsRequired.includes(name)))
    document.createExtension(EXTMeshoptCompression).setRequired(true);
  const mesh = document.createMesh();
  for (const indices of pieces) {
    // Meshopt would turn the corners of triangles, by which a bake's cells are placed.
    const points = document.createPrimitive().setMode(Primitive.Mode.POINTS);
    mesh.addPrimitive(points.setIndices(indicesOf(document, indices)));
  }
  return document;
}

/** Draco packs vertices and triangles together, so each piece gets its own. */
function cutVertices(document: Document, pieces: Uint32Array[]): Document {
  const root = document.getRoot();
  const [mesh] = root.listMeshes();
  const [source] = mesh.listPrimitives();
  const whole = root.listAccessors();
  for (const indices of pieces) {
    const vertices = [...new Set(indices)];
    const places = new Map(vertices.map((vertex, place) => [vertex, place]));
    const piece = document.createPrimitive();
    piece.setIndices(
      indicesOf(
        document,
        indices.map((vertex) => places.get(vertex) as number),
      ),
    );
    const targets = source.listTargets().map((target) => [target, document.createPrimitiveTarget()] as const);
    for (const [from, to] of [[source, piece] as const, ...targets])
      for (const name of from.listSemantics())
        to.setAttribute(name, pickElements(from.getAttribute(name) as Accessor, vertices));
    for (const [, target] of targets) piece.addTarget(target);
    mesh.addPrimitive(piece);
  }
  for (const property of [source, ...whole]) property.dispose();
  for (const extension of root.listExtensionsUsed()) extension.dispose();
  const [buffer, ...others] = root.listBuffers();
  for (const accessor of root.listAccessors()) accessor.setBuffer(buffer);
  for (const other of others) other.dispose();
  // One grid for all the pieces leaves no crack between them.
  document.createScene().addChild(document.createNode().setMesh(mesh));
  document.createExtension(KHRDracoMeshCompression).setEncoderOptions({
    method: KHRDracoMeshCompression.EncoderMethod.SEQUENTIAL,
    quantizationVolume: 'scene',
    quantizationBits: DRACO_BITS,
  });
  return document;
}
