import { fromJson, type JsonValue } from "@bufbuild/protobuf";

import type { Client } from "./client.js";
import { EditSchema, type EditJson } from "./gen/toponym/v1/edit_pb.js";
import type { Entity, Entity_Kind, Resolution } from "./gen/toponym/v1/entity_pb.js";
import type { Mesh } from "./gen/toponym/v1/mesh_pb.js";
import type { Revision } from "./gen/toponym/v1/model_pb.js";
import { MeshCache } from "./mesh_cache.js";

/** Contents, by the names under which a document imports them. */
export type Files = Record<string, Uint8Array>;

/** The revision on which an edit is made. */
export interface Base {
  modelId: string;
  baseRevision: number;
}

function required<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("the server's answer is incomplete");
  return value;
}

/**
 * A model, at the revision that this object last read or made. Reads are of that revision, and an
 * edit is ABORTED if someone else has made a newer one.
 */
export class Model {
  readonly #client: Client;
  readonly #meshes = new MeshCache();
  #revision: Revision;

  constructor(client: Client, answer: { revision?: Revision }) {
    this.#client = client;
    this.#revision = required(answer.revision);
  }

  get revision(): Revision {
    return this.#revision;
  }

  /** The fields by which a reading call asks for this revision. */
  get key(): { modelId: string; revision: number } {
    return { modelId: this.#revision.modelId, revision: this.#revision.number };
  }

  /** The entity nearest to a point, within 0.001 mm unless a tolerance is given. */
  async pick(kind: Entity_Kind, at: number[], tolerance = 0): Promise<Entity> {
    const entities = [{ kind, at, tolerance }];
    const answer = await this.#client.naming.entityToName({ ...this.key, entities });
    return required(answer.entities[0]);
  }

  /** What a name stands for now. */
  async resolve(name: string): Promise<Resolution> {
    const answer = await this.#client.naming.nameToEntity({ ...this.key, names: [name] });
    return required(answer.resolutions[0]);
  }

  /** The whole mesh, of which only what changed since the last one is fetched. */
  mesh(tolerance = 0): Promise<Mesh> {
    return this.#meshes.complete((known) =>
      this.#client.models.getMesh({ ...this.key, options: { tolerance, known } }),
    );
  }

  /** Gives parameters new numbers or expressions. */
  set(parameters: Record<string, number | string>): Promise<Revision> {
    const entries = Object.entries(parameters);
    return this.edit(entries.map(([parameter, value]) => ({ set: { parameter, value } })));
  }

  /** Applies edits, and adds or replaces files, all or none. */
  async edit(edits: EditJson[], files: Files = {}): Promise<Revision> {
    const parsed = edits.map((edit) => fromJson(EditSchema, edit as JsonValue));
    return this.#moveTo(await this.#client.models.edit({ ...this.#base, edits: parsed, files }));
  }

  /** Undoes edits, by making an earlier revision the newest again. */
  async revert(revision: number): Promise<Revision> {
    return this.#moveTo(await this.#client.models.revert({ ...this.#base, revision }));
  }

  get #base(): Base {
    return { modelId: this.#revision.modelId, baseRevision: this.#revision.number };
  }

  #moveTo(answer: { revision?: Revision }): Revision {
    this.#revision = required(answer.revision);
    return this.#revision;
  }
}
