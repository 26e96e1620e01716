// All that is shown of one shape. Ids mean something only within one shape, so a scene is fetched
// whole and replaced whole.
import { MeshCache, Status } from "@toponym/client";
import type { Edit } from "@toponym/client/v1/edit";
import type { Resolution } from "@toponym/client/v1/entity";
import type { TagImpact } from "@toponym/client/v1/impact";
import type { Mesh } from "@toponym/client/v1/mesh";
import type { Revision } from "@toponym/client/v1/model";
import { Tag_SplitPolicy } from "@toponym/client/v1/tag";

import { server } from "./server";

export interface Place {
  modelId: string;
  /** 0 asks for the newest. */
  revision: number;
  /** The history is rolled back to this feature, unless it is empty. */
  afterFeature: string;
}

export interface Scene {
  /** Where it is stored. In a preview, where the shape that it was made from is. */
  place: Place;
  stored: Revision;
  /** `stored`, or the dry run of a preview. */
  built: Revision;
  newest: number;
  mesh: Mesh;
  answers: Map<string, Resolution>;
  /** Placed in `stored`. */
  tags: TagImpact[];
}

const meshes = new MeshCache();

export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("the server's answer is incomplete");
  return value;
}

const byName = (answers: Resolution[]) => new Map(answers.map((one) => [one.name, one]));

const namesOf = ({ tag }: TagImpact) =>
  [...(tag?.targets ?? []), ...(tag?.origins ?? [])].map((target) => target.name);

export function meshAt(place: Place): Promise<Mesh> {
  return meshes.complete((known) => server.models.getMesh({ ...place, options: { known } }));
}

export async function resolveAt(place: Place, names: string[]): Promise<Map<string, Resolution>> {
  if (names.length === 0) return new Map();
  return byName((await server.naming.nameToEntity({ ...place, names })).resolutions);
}

export async function loadScene(wanted: Place, names: string[]): Promise<Scene> {
  const { modelId } = wanted;
  const stored = present(
    (await server.models.getRevision({ modelId, revision: wanted.revision })).revision,
  );
  const revision = stored.number;
  const hasFeature = stored.features.some(({ id }) => id === wanted.afterFeature);
  const place = { modelId, revision, afterFeature: hasFeature ? wanted.afterFeature : "" };
  const [{ model }, { report }, mesh] = await Promise.all([
    server.models.getModel({ modelId }),
    server.tags.impact({ modelId, revision, fromRevision: revision }),
    meshAt(place),
  ]);
  const tags = present(report).impacts;
  const answers = await resolveAt(place, hasFeature ? [...names, ...tags.flatMap(namesOf)] : names);
  const newest = present(model).newestRevision;
  return { place, stored, built: stored, newest, mesh, answers, tags };
}

/** What the edits would make of a scene, in one call that stores nothing. */
export async function previewScene(base: Scene, edits: Edit[], names: string[]): Promise<Scene> {
  const preview = { ...base };
  preview.mesh = await meshes.complete(async (known) => {
    const answer = await server.models.edit({
      modelId: base.place.modelId,
      baseRevision: base.place.revision,
      dryRun: true,
      edits,
      names: [...names, ...base.tags.flatMap(namesOf)],
      mesh: { known },
    });
    preview.built = present(answer.revision);
    preview.answers = byName(answer.resolutions);
    return answer;
  });
  return preview;
}

/** The server places tags only in whole, stored revisions. Elsewhere their names are followed. */
export function entitiesOfTag(scene: Scene, impact: TagImpact) {
  const placement = impact.tag?.placement;
  if (scene.built === scene.stored && !scene.place.afterFeature) {
    return [...(placement?.entities ?? []), ...(placement?.origins ?? [])];
  }
  const onlyFirst = impact.tag?.onSplit === Tag_SplitPolicy.FIRST_PIECE;
  return namesOf(impact).flatMap((name) => {
    const answer = scene.answers.get(name);
    if (!answer || answer.status === Status.AMBIGUOUS) return [];
    return onlyFirst ? answer.entities.slice(0, 1) : answer.entities;
  });
}
