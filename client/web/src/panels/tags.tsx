// The model's tags with where they are now, and a form that tags the selection.
import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import { Entity_Geometry as Geometry } from "@toponym/client/v1/entity";
import {
  Measurement_Verdict as Verdict,
  type Measurement,
  type TagImpact,
} from "@toponym/client/v1/impact";
import { Placement_State as State, TagSchema, type TagJson } from "@toponym/client/v1/tag";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

import { entitiesOfTag, type Scene } from "../state/scene";
import { server } from "../state/server";
import { schedule } from "../state/tasks";
import { current, load, select, selectedEntities, selectNames } from "../state/workspace";
import { capitalized, counted, figure } from "../words";
import { Chip, Field, Form, IconButton, pointsAt, Section, type Fields } from "./widgets";

interface Template {
  /** The labels of its numbers, with their first values. */
  numbers: Record<string, number | "">;
  /** The label of its text. */
  text?: string;
  make: (numbers: number[], text: string) => TagJson;
}

const form = (type: "FLATNESS" | "CYLINDRICITY" | "SURFACE_PROFILE"): Template => ({
  numbers: { "Zone, mm": 0.05 },
  make: ([value]) => ({ geometricTolerance: { type, value } }),
});

const size = (type: "DIAMETER" | "RADIUS" | "LENGTH"): Template => ({
  numbers: { "Nominal, mm": "", "±, mm": 0.1 },
  make: ([nominal, plus]) => ({ dimension: { type, nominal, plus, minus: plus } }),
});

const TEMPLATES: Record<string, Template> = {
  Flatness: form("FLATNESS"),
  Cylindricity: form("CYLINDRICITY"),
  "Surface profile": form("SURFACE_PROFILE"),
  Diameter: size("DIAMETER"),
  Radius: size("RADIUS"),
  Length: size("LENGTH"),
  Datum: { numbers: {}, text: "Label", make: (_, label) => ({ datum: { label } }) },
  Roughness: { numbers: { "Ra, µm": 1.6 }, make: ([value]) => ({ surfaceFinish: { value } }) },
  "Fixed support": { numbers: {}, make: () => ({ boundaryCondition: { type: "FIXED" } }) },
  Force: {
    numbers: { "X, N": 0, "Y, N": 0, "Z, N": -100 },
    make: (vector) => ({ boundaryCondition: { type: "FORCE", vector } }),
  },
  Pressure: {
    numbers: { "Pressure, MPa": 1 },
    make: ([value]) => ({ boundaryCondition: { type: "PRESSURE", value } }),
  },
  Note: { numbers: {}, text: "Text", make: (_, note) => ({ attributes: { note } }) },
};

/** The template that is offered first. */
const USUAL: Partial<Record<Geometry, string>> = {
  [Geometry.POINT]: "Force",
  [Geometry.LINE]: "Length",
  [Geometry.CIRCLE]: "Diameter",
  [Geometry.PLANE]: "Flatness",
  [Geometry.CYLINDER]: "Diameter",
};

function changeTags(label: string, call: () => Promise<unknown>) {
  const work = async () => {
    await call();
    await load(current().place);
  };
  return schedule({ label, work });
}

function NewTag({ scene }: { scene: Scene }) {
  const [chosen, setKind] = useState<string>();
  const geometry = selectedEntities.value[0]?.geometry ?? Geometry.PLANE;
  const kind = chosen ?? USUAL[geometry] ?? "Surface profile";
  const template = TEMPLATES[kind];
  const targets = selectedEntities.value.map(({ name }) => ({ name }));
  if (!template || targets.length === 0) {
    return <p class="hint">Select a face, an edge or a vertex to give it a tolerance or a load.</p>;
  }
  const submit = (fields: Fields) => {
    const numbers = Object.keys(template.numbers).map((label) => Number(fields(label)));
    const tag = { ...template.make(numbers, fields("text")), targets };
    const tags = [fromJson(TagSchema, tag as JsonValue)];
    return changeTags("Tagging", async () => {
      await server.tags.createTags({ ...scene.place, tags });
      setKind(undefined);
      select([]);
    });
  };
  return (
    <Form onSubmit={submit}>
      <Field label="Kind">
        <select value={kind} onChange={(event) => setKind(event.currentTarget.value)}>
          {Object.keys(TEMPLATES).map((name) => (
            <option>{name}</option>
          ))}
        </select>
      </Field>
      <div class="row" key={kind}>
        {Object.entries(template.numbers).map(([label, value]) => (
          <Field label={label}>
            <input name={label} type="number" step="any" defaultValue={`${value}`} required />
          </Field>
        ))}
        {template.text && (
          <Field label={template.text}>
            <input name="text" autocomplete="off" required />
          </Field>
        )}
        <button class="primary">Add tag</button>
      </div>
    </Form>
  );
}

export function Measured({ measurement }: { measurement?: Measurement }) {
  if (measurement?.value === undefined) return null;
  return (
    <span>
      Measures {figure(measurement.value)} {measurement.unit}
      {measurement.verdict === Verdict.OUTSIDE && ", outside its limits"}
    </span>
  );
}

/** What a tag says and how it fares, for this list and for the impact report. */
export function TagText(props: {
  impact: TagImpact;
  outcome?: string;
  children?: ComponentChildren;
}) {
  const { tag, needsReview } = props.impact;
  return (
    <>
      <span class="headline">
        <strong>{capitalized(tag?.summary ?? "")}</strong>
        <Chip outcome={props.outcome} />
      </span>
      {tag?.title && <span class="muted">{tag.title}</span>}
      {props.children}
      {needsReview && <span class="review">Needs review</span>}
    </>
  );
}

function TagRow({ scene, impact }: { scene: Scene; impact: TagImpact }) {
  const { id = "", targets = [], origins = [], placement } = impact.tag ?? {};
  const names = new Set([...targets, ...origins].map(({ name }) => name));
  const entities = entitiesOfTag(scene, impact);
  const remove = () => server.tags.deleteTags({ modelId: scene.place.modelId, ids: [id] });
  return (
    <li>
      <button class="entry" {...pointsAt(entities)} onClick={() => selectNames([...names])}>
        <TagText impact={impact} outcome={State[placement?.state ?? State.ATTACHED]}>
          {entities.length > 0 && (
            <span class="muted">On {counted(entities.length, "entity", "entities")}</span>
          )}
          {placement?.reason && <span>{placement.reason}</span>}
          <Measured measurement={impact.measurement} />
        </TagText>
      </button>
      <IconButton
        icon="close"
        label="Delete the tag"
        onClick={() => void changeTags("Deleting the tag", remove)}
      />
    </li>
  );
}

export function TagsPanel({ scene }: { scene: Scene }) {
  return (
    <>
      <Section title="Tag the selection">
        {scene.place.afterFeature ? (
          <p class="hint">Tags go on the finished part. Roll forward to add one.</p>
        ) : (
          <NewTag scene={scene} />
        )}
      </Section>
      {scene.tags.length > 0 && (
        <Section title={counted(scene.tags.length, "tag")}>
          <ul class="entries">
            {scene.tags.map((impact) => (
              <TagRow key={impact.tag?.id} {...{ scene, impact }} />
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
