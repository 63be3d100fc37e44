import { headOf } from '../../../files/sniff.js';
import type { ImageHeader } from './image-header.js';

const PNG = { signatureBytes: 8, typeAt: 4, chunkFrameBytes: 12 };
const JPEG = { marker: 0xff, startOfScan: 0xda, endOfImage: 0xd9, markerBytes: 2 };
const RIFF = { lengthAt: 4, headerBytes: 8 };

/** Whether a PNG, JPEG or WebP lacks its end. Some browsers decode what there is, and report nothing. */
export function isCutShort(bytes: Uint8Array, type: ImageHeader['type']): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (type === 'png') return !hasPngEnd(bytes, view);
  if (type === 'jpg') return !hasJpegEnd(bytes, view);
  return type === 'webp' && bytes.length < RIFF.headerBytes + view.getUint32(RIFF.lengthAt, true);
}

function hasPngEnd(bytes: Uint8Array, view: DataView): boolean {
  let at = PNG.signatureBytes;
  while (at + PNG.chunkFrameBytes <= bytes.length) {
    if (headOf(bytes.subarray(at + PNG.typeAt), 4) === 'IEND') return true;
    at += PNG.chunkFrameBytes + view.getUint32(at);
  }
  return false;
}

function hasJpegEnd(bytes: Uint8Array, view: DataView): boolean {
  let isInScan = false;
  let at = bytes.indexOf(JPEG.marker, JPEG.markerBytes);
  while (at >= 0) {
    const code = bytes[at + 1];
    if (code === JPEG.endOfImage) return isInScan;
    isInScan ||= code === JPEG.startOfScan;
    // The segments before the picture are skipped whole, since a thumbnail in one has an end of its own.
    const isSegment = !isInScan && code !== JPEG.marker && at + 2 * JPEG.markerBytes <= bytes.length;
    at = bytes.indexOf(
      JPEG.marker,
      at + (isSegment ? JPEG.markerBytes + view.getUint16(at + JPEG.markerBytes) : 1),
    );
  }
  return false;
}
