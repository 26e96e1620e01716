// The picture of the open model, with its selection and its tags.
import { Status } from "@toponym/client";
import type { EntityMesh } from "@toponym/client/v1/mesh";
import { BoundaryCondition_Type as Load } from "@toponym/client/v1/tag";
import { useMemo } from "preact/hooks";

import { restore } from "../state/editing";
import { entitiesOfTag, type Scene } from "../state/scene";
import * as workspace from "../state/workspace";
import { Labels, Triad, ViewButtons, type Label } from "../view/overlays";
import type { Mark } from "../view/painter";
import { isFace, type Hit, type Shape } from "../view/shape";
import { Viewport } from "../view/viewport";
import { counted, figure, sortOf, toneOf } from "../words";
import { Chip, Name } from "./widgets";

// With more than these, only the selection's labels are shown.
const MOST_LABELS = 12;

const idsOf = (entities: { id: number }[]) => entities.map(({ id }) => id);

function markOf({ name, clicked, lastSeen }: workspace.Selected, scene: Scene, shape: Shape): Mark {
  // A face that shows through makes the part look like glass, and one that was clicked is in view.
  const showsThrough = !clicked || !lastSeen.some(isFace);
  const answer = scene.answers.get(name);
  if (!answer) {
    const entities = shape.entities.filter((entity) => entity.name === name);
    return { entities, tone: "found", showsThrough };
  }
  const tone = toneOf(Status[answer.status]);
  if (answer.entities.length === 0) return { entities: lastSeen, tone, ghost: true };
  const ids = answer.entities.flatMap((one) => (one.geometry ? [one.id] : one.faces));
  return { entities: shape.meshesOf(ids), tone, showsThrough };
}

/** One for each entity of each tag. */
function labelsOf(scene: Scene): (Label & { id: number })[] {
  return scene.tags.flatMap((impact) => {
    const { summary = "", content } = impact.tag ?? {};
    const entities = entitiesOfTag(scene, impact);
    const isForce = content?.case === "boundaryCondition" && content.value.type === Load.FORCE;
    const text = isForce && entities.length > 1 ? `share of ${summary}` : summary;
    return entities.map(({ id, point }) => ({ id, at: point, text }));
  });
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
  const labels = useMemo(() => labelsOf(scene), [scene]);
  const marks = useMemo((): Mark[] => {
    if (!shape) return [];
    return [
      { entities: shape.meshesOf([...new Set(idsOf(labels))]), tone: "tag" },
      { entities: shape.meshesOf(offered.value), tone: "ambiguous", showsThrough: true },
      ...selection.value.map((selected) => markOf(selected, scene, shape)),
      { entities: shape.meshesOf(hovered.value), tone: "hover", showsThrough: true },
    ];
  }, [scene, selection.value, offered.value, hovered.value]);
  if (!shape) return null;
  const { faces, edges } = shape.mesh;
  const selected = idsOf(workspace.selectedEntities.value);
  const pinned = labels.filter(({ id }) => labels.length <= MOST_LABELS || selected.includes(id));
  const describeWithTags = (entity: EntityMesh) => [
    describe(entity),
    labels.filter(({ id }) => id === entity.id).map(({ text }) => <strong>{text}</strong>),
  ];
  return (
    <div class="stage">
      <Viewport
        label="The part"
        subject={scene.place.modelId}
        {...{ shape, marks }}
        describe={describeWithTags}
        onPick={pick}
      >
        <Labels shape={shape} labels={pinned} />
      </Viewport>
      <Banner scene={scene} />
      <Triad />
      <ViewButtons />
      {labels.length > 0 && (
        <p class="key">
          <Chip outcome="TAGGED" />
        </p>
      )}
      <p class="figures">
        {counted(faces.length, "face")} · {counted(edges.length, "edge")}
        {!scene.place.afterFeature &&
          ` · ${Number(figure(scene.built.volume)).toLocaleString("en")} mm³`}
      </p>
    </div>
  );
}
