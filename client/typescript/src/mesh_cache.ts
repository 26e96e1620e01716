import type { EntityMesh, Mesh } from "./gen/toponym/v1/mesh_pb.js";

/** Holds the last mesh, so that the server need send only what differs from it. */
export class MeshCache {
  #held = new Map<bigint, EntityMesh>();

  /**
   * Makes a call that takes `MeshOptions.known`, and fills in what its answer leaves out. Several
   * may be under way at once.
   */
  async complete(call: (known: bigint[]) => Promise<{ mesh?: Mesh }>): Promise<Mesh> {
    const held = this.#held;
    const { mesh } = await call([...held.keys()]);
    if (!mesh) throw new Error("the server's answer has no mesh");
    const fill = (entities: EntityMesh[]) =>
      entities.map((entity) => ({ ...(held.get(entity.digest) ?? entity), id: entity.id }));
    const [faces, edges, vertices] = [fill(mesh.faces), fill(mesh.edges), fill(mesh.vertices)];
    this.#held = new Map([...faces, ...edges, ...vertices].map((one) => [one.digest, one]));
    return { ...mesh, faces, edges, vertices };
  }
}
