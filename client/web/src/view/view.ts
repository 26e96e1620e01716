// An orthographic view of a part that stands on a turntable, with Z up. Places on the screen are
// in CSS pixels from its middle, with y down.
import { Box3, Vector3 } from "three";

export type Point = [number, number, number];

export interface View {
  /** The eye's bearing from +X and its height over the XY plane, in radians. */
  azimuth: number;
  elevation: number;
  /** What is in the middle of the screen. */
  target: Vector3;
  /** Millimetres to a pixel. */
  scale: number;
}

export interface Size {
  width: number;
  height: number;
}

const QUARTER = Math.PI / 2;
const TURN_PER_PIXEL = 0.008;
const FILLED_BY_FIT = 0.76;

export const BEARINGS = {
  Iso: { azimuth: -1.05, elevation: 0.55 },
  Top: { azimuth: -QUARTER, elevation: QUARTER },
  Front: { azimuth: -QUARTER, elevation: 0 },
  Right: { azimuth: 0, elevation: 0 },
};

export const FIRST_VIEW: View = { ...BEARINGS.Iso, target: new Vector3(), scale: 1 };

export function axesOf({ azimuth, elevation }: View) {
  const right = new Vector3(-Math.sin(azimuth), Math.cos(azimuth), 0);
  const level = Math.cos(elevation);
  const toEye = new Vector3(level * right.y, -level * right.x, Math.sin(elevation));
  return { right, up: toEye.clone().cross(right), toEye };
}

/** Gives a function from a point to its place on the screen, with z in pixels towards the eye. */
export function projection(view: View) {
  const { right, up, toEye } = axesOf(view);
  return (point: Vector3) => {
    const offset = point.clone().sub(view.target).divideScalar(view.scale);
    return offset.set(offset.dot(right), -offset.dot(up), offset.dot(toEye));
  };
}

/** The point that `projection` takes to this place. */
export function unproject(view: View, x: number, y: number, z = 0): Vector3 {
  const { right, up, toEye } = axesOf(view);
  const offset = right.multiplyScalar(x).addScaledVector(up, -y).addScaledVector(toEye, z);
  return offset.multiplyScalar(view.scale).add(view.target);
}

export function orbit(view: View, dx: number, dy: number): View {
  const elevation = Math.max(-QUARTER, Math.min(QUARTER, view.elevation + dy * TURN_PER_PIXEL));
  return { ...view, azimuth: view.azimuth - dx * TURN_PER_PIXEL, elevation };
}

export function pan(view: View, dx: number, dy: number): View {
  return { ...view, target: unproject(view, -dx, -dy) };
}

/** What is at this place stays there. */
export function zoom(view: View, factor: number, x: number, y: number): View {
  const scale = Math.max(1e-6, Math.min(1e6, view.scale * factor));
  const shift = 1 - scale / view.scale;
  return { ...view, scale, target: unproject(view, x * shift, y * shift) };
}

/** Fills the screen with these faces. */
export function fit(view: View, faces: { positions: number[] }[], { width, height }: Size): View {
  const project = projection(view);
  const box = new Box3();
  for (const { positions } of faces) {
    for (let i = 0; i < positions.length; i += 3) {
      box.expandByPoint(project(new Vector3().fromArray(positions, i)));
    }
  }
  if (box.isEmpty() || width * height === 0) return view;
  const size = box.getSize(new Vector3());
  const { x, y, z } = box.getCenter(new Vector3());
  const scale = (view.scale * Math.max(size.x / width, size.y / height)) / FILLED_BY_FIT;
  return { ...view, scale, target: unproject(view, x, y, z) };
}
