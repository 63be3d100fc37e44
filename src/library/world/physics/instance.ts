import { type InstancedMesh, Mesh, type Object3D, Sphere } from 'three';

const bounds = new Sphere();

/**
 * Stands for one instance of a mesh, so that it can be a prop of its own. It has the mesh for a
 * parent, and so its tags and transform, but is not among its children and is never drawn.
 */
export class Instance extends Mesh {
  readonly source: InstancedMesh;
  readonly index: number;

  constructor(source: InstancedMesh, index: number) {
    super(source.geometry, source.material);
    this.source = this.parent = source;
    this.index = index;
    this.userData.body = 'dynamic';
    source.getMatrixAt(index, this.matrix);
    this.matrix.decompose(this.position, this.quaternion, this.scale);
    this.matrixAutoUpdate = false;
    this.matrixWorldNeedsUpdate = true;
  }

  /** Moves the drawn instance to where this one is. */
  writeBack(): void {
    const { source } = this;
    source.setMatrixAt(this.index, this.matrix);
    source.instanceMatrix.needsUpdate = true;
    // three culls by this sphere, and never updates it.
    const own = source.geometry.boundingSphere;
    if (own) source.boundingSphere?.union(bounds.copy(own).applyMatrix4(this.matrix));
  }
}

/** The instances of a mesh, less those hidden by a scale of zero; any other mesh stands for itself. */
export function splitInstances(mesh: Mesh): Mesh[] {
  if (!('isInstancedMesh' in mesh)) return [mesh];
  const source = mesh as InstancedMesh;
  return Array.from({ length: source.count }, (_, index) => new Instance(source, index)).filter(
    ({ matrix }) => matrix.determinant() !== 0,
  );
}

/** The object in the user's scene. */
export function sourceOf<Kind extends Object3D>(object: Kind): Kind | InstancedMesh {
  return object instanceof Instance ? object.source : object;
}
