// The edits that add a feature on the selection, or point one at other entities.
import { clone, isMessage, toJson } from "@bufbuild/protobuf";
import { Kind } from "@toponym/client";
import { FeatureSchema, type Feature, type FeatureJson } from "@toponym/client/v1/document";
import type { EditJson } from "@toponym/client/v1/edit";
import type { Entity } from "@toponym/client/v1/entity";
import { ReferenceSchema, type Reference } from "@toponym/client/v1/reference";
import { Vector3 } from "three";

import type { Point } from "../view/view";
import { advance, parseEdits } from "./editing";
import { server } from "./server";
import { schedule } from "./tasks";
import { current, load, select } from "./workspace";

/** Every object within a message, itself included. */
export function partsOf(value: unknown): object[] {
  if (typeof value !== "object" || value === null) return [];
  return [value, ...Object.values(value).flatMap(partsOf)];
}

export function namedReferences(feature: Feature): Reference[] {
  const references = partsOf(feature).filter((part) => isMessage(part, ReferenceSchema));
  return references.filter(({ name }) => name);
}

export function repoint(feature: Feature, from: string, to: string): EditJson {
  const copy = clone(FeatureSchema, feature);
  for (const reference of namedReferences(copy)) if (reference.name === from) reference.name = to;
  return { replace: { feature: toJson(FeatureSchema, copy) } };
}

/** An id that the document has never had, so that no old name leads to the new feature. */
function freshId(stem: string): string {
  const { features = [], retiredFeatures = [], parameters = {} } = current().stored.document ?? {};
  const taken = [...features.map(({ id }) => id), ...retiredFeatures, ...Object.keys(parameters)];
  for (let number = 1; ; ++number) {
    const id = `${stem}${number}`;
    if (!taken.some((old) => old === id || old.startsWith(`${id}_`))) return id;
  }
}

/** Adds features where the history is rolled back to. Their size becomes a parameter. */
function add(stem: string, size: number, make: (id: string, size: string) => FeatureJson[]) {
  const work = async () => {
    const id = freshId(stem);
    const parameter = `${id}_size`;
    const edits: EditJson[] = [{ set: { parameter, value: size, create: true } }];
    let after = current().place.afterFeature;
    for (const feature of make(id, parameter)) {
      edits.push({ insert: after ? { feature, after } : { feature } });
      after &&= feature.id ?? "";
    }
    await advance((base) => server.models.edit({ ...base, edits: parseEdits(edits) }));
    select([]);
    if (after) await load({ ...current().place, afterFeature: after });
  };
  return schedule({ label: `Adding a ${stem}`, work });
}

/** On these edges, and on all edges of these faces. */
export function addBlend(kind: "fillet" | "chamfer", entities: Entity[], size: number) {
  const edges = entities.map(({ kind, name }) =>
    kind === Kind.FACE ? { edgesOf: { name } } : { name },
  );
  return add(kind, size, (id, size) => [
    kind === "fillet"
      ? { id, fillet: { edges, radius: size } }
      : { id, chamfer: { edges, distance: size } },
  ]);
}

/** Through the part, from a point on a flat face. */
export function addHole(face: Entity, at: Point, diameter: number) {
  const x = new Vector3(...face.xDirection);
  const y = new Vector3(...face.direction).cross(x);
  const centre = [x, y].map((axis) => Number(axis.dot(new Vector3(...at)).toFixed(2)));
  const plane = { face: { name: face.name }, x: face.xDirection };
  return add("hole", diameter, (id, size) => [
    { id: `${id}_sketch`, sketch: { plane, curves: [{ id: "c", point: { at: centre } }] } },
    { id, hole: { sketch: `${id}_sketch`, diameter: size, throughAll: true } },
  ]);
}
