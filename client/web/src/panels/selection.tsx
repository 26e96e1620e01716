// The selection's names, what they mean and what they stand for now; and features to put on it.
import { Kind, Status } from "@toponym/client";
import { Entity_Geometry as Geometry } from "@toponym/client/v1/entity";

import { addBlend, addHole } from "../state/features";
import type { Scene } from "../state/scene";
import { server } from "../state/server";
import { editable, selectedEntities, selection, selectNames, shape } from "../state/workspace";
import type { Point } from "../view/view";
import { measureOf, sortOf } from "../words";
import {
  Chip,
  CopyButton,
  Field,
  Form,
  Name,
  pointsAt,
  Section,
  useAnswer,
  type Fields,
} from "./widgets";

function Meaning({ scene, name }: { scene: Scene; name: string }) {
  // What a name says does not change with the revision. Its first part is only its kind.
  const { value, error } = useAnswer(name, () => server.naming.explain({ ...scene.place, name }));
  return (
    <Section title="What the name says">
      <dl class="meaning">
        {error && <dd role="alert">{error}</dd>}
        {value?.parts.slice(1).map(({ text, meaning }) => [
          <dt>
            <Name name={text} />
          </dt>,
          <dd>{meaning}</dd>,
        ])}
      </dl>
    </Section>
  );
}

function Card({ scene, name, alone }: { scene: Scene; name: string; alone: boolean }) {
  const answer = scene.answers.get(name);
  return (
    <article class="card">
      <div class="name">
        <Name name={name} />
        <CopyButton icon="copy" label="Copy the name" text={() => name} />
      </div>
      {answer && (
        <div role="status">
          <p>
            <Chip outcome={Status[answer.status]} /> {answer.message}
          </p>
          <ul class="entities">
            {answer.entities.map((entity) => (
              <li {...pointsAt([entity])}>
                {sortOf(entity)} <span class="muted">{measureOf(entity)}</span>
              </li>
            ))}
          </ul>
        </div>
      )}
      {alone && <Meaning scene={scene} name={name} />}
    </article>
  );
}

function Modify({ scene }: { scene: Scene }) {
  const entities = selectedEntities.value;
  const [first] = entities;
  const blends = entities.every(({ kind }) => kind === Kind.EDGE || kind === Kind.FACE);
  if (!first || !blends || !editable.value) return null;
  const drills = entities.length === 1 && first.geometry === Geometry.PLANE;
  const submit = (fields: Fields) => {
    const [kind, size] = [fields("kind"), Number(fields("size"))];
    if (kind === "fillet" || kind === "chamfer") return addBlend(kind, entities, size);
    // An edit may have moved the face from under the click.
    const clicked = selection.value[0]?.clicked;
    const at = clicked?.on === scene.mesh ? clicked.at : (first.point as Point);
    return addHole(first, at, size);
  };
  const box = shape.value?.box;
  const usual = Number(((box?.min.distanceTo(box.max) ?? 50) / 50).toPrecision(1));
  return (
    <Section title="Add a feature">
      <Form onSubmit={submit}>
        <div class="row">
          <Field label="Size, mm">
            <input
              name="size"
              type="number"
              min="0.001"
              step="any"
              defaultValue={`${usual}`}
              required
            />
          </Field>
          <button name="kind" value="fillet">
            Fillet
          </button>
          <button name="kind" value="chamfer">
            Chamfer
          </button>
          <button name="kind" value="hole" disabled={!drills} title="Where you clicked a flat face">
            Hole
          </button>
        </div>
      </Form>
    </Section>
  );
}

export function SelectionPanel({ scene }: { scene: Scene }) {
  const selected = selection.value;
  return (
    <>
      <Form onSubmit={(fields) => selectNames(fields("name") ? [fields("name")] : [])}>
        <input
          id="find"
          name="name"
          type="search"
          aria-label="Find a name"
          placeholder="Paste a name to find it"
          autocomplete="off"
          spellcheck={false}
          onInput={({ inputType, currentTarget }) => {
            if (inputType === "insertFromPaste") currentTarget.form?.requestSubmit();
          }}
        />
      </Form>
      {selected.length === 0 && (
        <p class="hint">
          Click a face, an edge or a vertex to see its name. Then change the part, and the name
          finds it again.
        </p>
      )}
      {selected.map(({ name }) => (
        <Card key={name} {...{ scene, name }} alone={selected.length === 1} />
      ))}
      <Modify scene={scene} />
    </>
  );
}
