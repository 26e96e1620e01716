// How the API's values are put to people. Every colour comes with a word.
import { Kind } from "@toponym/client";
import { Entity_Geometry as Geometry, type Entity } from "@toponym/client/v1/entity";

/** Each is a colour in style/base.css. */
export type Tone =
  | "plain"
  | "found"
  | "split"
  | "merged"
  | "lost"
  | "ambiguous"
  | "changed"
  | "added"
  | "tag";

const TONES: Partial<Record<string, Tone>> = {
  FOUND: "found",
  SPLIT: "split",
  MERGED: "merged",
  DELETED: "lost",
  UNKNOWN: "lost",
  LOST: "lost",
  FAILED: "lost",
  AMBIGUOUS: "ambiguous",
  WARNING: "split",
  CHANGED: "changed",
  MOVED: "changed",
  RESIZED: "changed",
  ADDED: "added",
  RETURNED: "added",
  SURPLUS: "added",
  ATTACHED: "tag",
  TAGGED: "tag",
  UNFIT: "lost",
};

/** For the name of a value of any of the API's enums of outcomes, which share their words. */
export const toneOf = (outcome = "") => TONES[outcome] ?? "plain";

export const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** "FREEFORM_CURVE" gives "Freeform curve". */
export const spelt = (constant = "") => capitalized(constant.toLowerCase().replaceAll("_", " "));

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export function figure(value: number): string {
  const digits = Math.abs(value) < 10 ? 3 : Math.abs(value) < 10_000 ? 2 : 0;
  return Number(value.toFixed(digits)).toString();
}

export function sortOf({ geometry }: { geometry: Geometry }): string {
  if (geometry === Geometry.GEOMETRY_UNSPECIFIED) return "Solid";
  if (geometry === Geometry.POINT) return "Vertex";
  const kind = geometry < Geometry.PLANE ? "Edge" : "Face";
  return `${kind} · ${spelt(Geometry[geometry]).toLowerCase()}`;
}

export function measureOf({ kind, measure, centroid }: Entity): string {
  const place = `at ${centroid.map(figure).join(", ")}`;
  if (kind === Kind.VERTEX) return place;
  const unit = kind === Kind.EDGE ? "mm" : kind === Kind.FACE ? "mm²" : "mm³";
  return `${figure(measure)} ${unit}, ${place}`;
}
