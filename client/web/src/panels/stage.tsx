// The picture of the open model, with its selection and its tags.
import { Status } from "@toponym/client";
import type { EntityMesh } from "@toponym/client/v1/mesh";
import { useMemo } from "preact/hooks";

import { restore } from "../state/editing";
import { entitiesOfTag, type Scene } from "../state/scene";
import * as workspace from "../state/workspace";
import { Labels, Triad, ViewButtons, type Label } from "../view/overlays";
import type { Mark } from "../view/painter";
import type { Hit, Shape } from "../view/shape";
import { Viewport } from "../view/viewport";
import { counted, figure, sortOf, toneOf } from "../words";
import { Name } from "./widgets";

// With more than these, only the selection's labels are shown.
const MOST_LABELS = 12;

const idsOf = (entities: { id: number }[]) => entities.map(({ id }) => id);

function markOf({ name, lastSeen }: workspace.Selected, scene: Scene, shape: Shape): Mark {
  const answer = scene.answers.get(name);
  if (!answer) {
    const entities = shape.entities.filter((entity) => entity.name === name);
    return { entities, tone: "found", showsThrough: true };
  }
  const tone = toneOf(Status[answer.status]);
  if (answer.entities.length === 0) return { entities: lastSeen, tone, ghost: true };
  const ids = answer.entities.flatMap((one) => (one.geometry ? [one.id] : one.faces));
  return { entities: shape.meshesOf(ids), tone, showsThrough: true };
}

function labelsOf(scene: Scene): Label[] {
  const labels = scene.tags.flatMap((impact) => {
    const text = impact.tag?.summary ?? "";
    return entitiesOfTag(scene, impact).map(({ id, point }) => ({ id, at: point, text }));
  });
  const selected = idsOf(workspace.selectedEntities.value);
  return labels.filter(({ id }) => labels.length <= MOST_LABELS || selected.includes(id));
}

function pick(hit: Hit | undefined, extend: boolean): void {
  if (hit) workspace.selectEntity(hit.entity, extend, hit.at.toArray());
  else if (!extend) workspace.select([]);
}

export function describe(entity: EntityMesh, note = sortOf(entity)) {
  return [<Name name={entity.name} />, <span>{note}</span>];
}

function Banner({ scene: { place, newest } }: { scene: Scene }) {
  if (place.revision !== newest) {
    return (
      <div class="banner">
        This is revision {place.revision} of {newest}.
        <button onClick={() => void workspace.goTo({ revision: 0 })}>Go to the newest</button>
        <button onClick={() => void restore()}>Restore this one</button>
      </div>
    );
  }
  if (!place.afterFeature) return null;
  return (
    <div class="banner">
      <span>
        Rolled back to <code>{place.afterFeature}</code>
      </span>
      <button onClick={() => void workspace.goTo({ afterFeature: "" })}>Roll forward</button>
    </div>
  );
}

export function Stage({ scene }: { scene: Scene }) {
  const { selection, offered, hovered } = workspace;
  const shape = workspace.shape.value;
  const marks = useMemo((): Mark[] => {
    if (!shape) return [];
    const tagged = scene.tags.flatMap((tag) => idsOf(entitiesOfTag(scene, tag)));
    return [
      { entities: shape.meshesOf([...new Set(tagged)]), tone: "tag" },
      { entities: shape.meshesOf(offered.value), tone: "ambiguous", showsThrough: true },
      ...selection.value.map((selected) => markOf(selected, scene, shape)),
      { entities: shape.meshesOf(hovered.value), tone: "hover", showsThrough: true },
    ];
  }, [scene, selection.value, offered.value, hovered.value]);
  if (!shape) return null;
  const { faces, edges } = shape.mesh;
  return (
    <div class="stage">
      <Viewport
        label="The part"
        subject={scene.place.modelId}
        {...{ shape, marks, describe }}
        onPick={pick}
      >
        <Labels shape={shape} labels={labelsOf(scene)} />
      </Viewport>
      <Banner scene={scene} />
      <Triad />
      <ViewButtons />
      <p class="figures">
        {counted(faces.length, "face")} · {counted(edges.length, "edge")}
        {!scene.place.afterFeature &&
          ` · ${Number(figure(scene.built.volume)).toLocaleString("en")} mm³`}
      </p>
    </div>
  );
}
