import { CanvasTexture, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace } from 'three';
import { element } from '../../ui/dom.js';

/** A canvas on a plane one unit high. It is one draw call, and none while hidden, as it is at first. */
export interface Plate {
  object: Mesh<PlaneGeometry, MeshBasicMaterial>;
  draw(background: string, paint: (pen: CanvasRenderingContext2D) => void): void;
  /** Frees what the renderer holds. It may be shown again. */
  dispose(): void;
}

export function createPlate(name: string, width: number, height: number): Plate {
  const canvas = element('canvas', { width, height });
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const material = new MeshBasicMaterial({ map, toneMapped: false, fog: false });
  const object = Object.assign(new Mesh(new PlaneGeometry(width / height, 1), material), {
    name,
    visible: false,
  });
  return {
    object,
    draw(background, paint) {
      const pen = canvas.getContext('2d');
      if (!pen) return;
      pen.fillStyle = background;
      pen.fillRect(0, 0, width, height);
      paint(pen);
      map.needsUpdate = true;
    },
    dispose() {
      object.removeFromParent();
      for (const each of [map, material, object.geometry]) each.dispose();
    },
  };
}
