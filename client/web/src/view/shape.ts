// A mesh made ready to be pointed at. Picking is done here, in the browser, with no request.
import type { EntityMesh, Mesh } from "@toponym/client/v1/mesh";
import { Box3, Line3, Ray, Vector3 } from "three";

import { axesOf, projection, unproject, type View } from "./view";

export interface Hit {
  entity: EntityMesh;
  at: Vector3;
}

// How near the pointer must be, in pixels. Small things take it from larger ones.
const VERTEX_REACH = 7;
const EDGE_REACH = 5;

export const isFace = (entity: EntityMesh) => entity.normals.length > 0;

export function nodeOf(entity: EntityMesh, node = 0, into = new Vector3()): Vector3 {
  return into.fromArray(entity.positions, 3 * node);
}

export class Shape {
  readonly entities: EntityMesh[];
  readonly box = new Box3();
  readonly #byId: Map<number, EntityMesh>;
  readonly #boxes = new Map<EntityMesh, Box3>();

  constructor(readonly mesh: Mesh) {
    this.entities = [...mesh.faces, ...mesh.edges, ...mesh.vertices];
    this.#byId = new Map(this.entities.map((entity) => [entity.id, entity]));
    for (const entity of this.entities) {
      const box = new Box3().setFromArray(entity.positions);
      this.box.union(box);
      this.#boxes.set(entity, box.expandByScalar(mesh.tolerance));
    }
  }

  /** Solids have none. */
  meshesOf(ids: number[]): EntityMesh[] {
    return ids.flatMap((id) => this.#byId.get(id) ?? []);
  }

  /** The vertex, edge or face that is seen at this place on the screen. */
  pick(view: View, x: number, y: number): Hit | undefined {
    const ray = this.#rayThrough(view, unproject(view, x, y));
    const seen = (hits: Hit[]) => hits.find(({ at }) => this.isVisible(view, at));
    return (
      seen(this.#near(this.mesh.vertices, view, ray, VERTEX_REACH)) ??
      seen(this.#near(this.mesh.edges, view, ray, EDGE_REACH)) ??
      this.#firstFace(ray)
    );
  }

  /** For a point on the part's boundary. */
  isVisible(view: View, point: Vector3): boolean {
    const cover = this.#firstFace(this.#rayThrough(view, point));
    const depth = cover?.at.clone().sub(point).dot(axesOf(view).toEye) ?? 0;
    return depth < 2 * this.mesh.tolerance + view.scale;
  }

  #rayThrough(view: View, point: Vector3): Ray {
    const { toEye } = axesOf(view);
    const outside = point.distanceTo(this.box.min) + this.box.min.distanceTo(this.box.max) + 1;
    return new Ray(point.clone().addScaledVector(toEye, outside), toEye.negate());
  }

  #crossed(entities: EntityMesh[], ray: Ray, margin: number): EntityMesh[] {
    const wider = new Box3();
    return entities.filter((entity) => {
      const box = this.#boxes.get(entity);
      return box && ray.intersectsBox(wider.copy(box).expandByScalar(margin));
    });
  }

  #firstFace(ray: Ray): Hit | undefined {
    const [a, b, c, at] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
    let first: Hit | undefined;
    for (const entity of this.#crossed(this.mesh.faces, ray, 0)) {
      const corner = (i: number, into: Vector3) => nodeOf(entity, entity.indices[i], into);
      for (let i = 0; i < entity.indices.length; i += 3) {
        if (!ray.intersectTriangle(corner(i, a), corner(i + 1, b), corner(i + 2, c), false, at)) {
          continue;
        }
        const isNearer = !first || at.dot(ray.direction) < first.at.dot(ray.direction);
        if (isNearer) first = { entity, at: at.clone() };
      }
    }
    return first;
  }

  /** The points of edges or vertices within `reach` pixels of the ray, the nearest first. */
  #near(entities: EntityMesh[], view: View, ray: Ray, reach: number): Hit[] {
    const project = projection(view);
    const flat = (point: Vector3) => project(point).setZ(0);
    const pointer = flat(ray.origin);
    const hits: (Hit & { gap: number })[] = [];
    for (const entity of this.#crossed(entities, ray, reach * view.scale)) {
      // A vertex counts as a segment from its node to itself.
      for (let i = 0; i < Math.max(entity.indices.length, 1); i += 2) {
        const from = nodeOf(entity, entity.indices[i]);
        const to = nodeOf(entity, entity.indices[i + 1]);
        const along = new Line3(flat(from), flat(to)).closestPointToPointParameter(pointer, true);
        const at = from.lerp(to, along || 0);
        const gap = flat(at).distanceTo(pointer);
        if (gap <= reach) hits.push({ entity, at, gap });
      }
    }
    return hits.sort((one, other) => one.gap - other.gap);
  }
}
