// Two revisions side by side, coloured by what became of each face, with the impact report.
import { Kind } from "@toponym/client";
import type { Entity } from "@toponym/client/v1/entity";
import { Difference_Type as Type, type Difference } from "@toponym/client/v1/history";
import {
  ImpactRequest_Format as Format,
  Measurement_Verdict as Verdict,
  TagImpact_Outcome as Outcome,
  type TagImpact,
} from "@toponym/client/v1/impact";
import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";

import { meshAt, present, type Scene } from "../state/scene";
import { server } from "../state/server";
import { schedule } from "../state/tasks";
import { title } from "../state/workspace";
import { Triad, ViewButtons } from "../view/overlays";
import type { Mark } from "../view/painter";
import { Shape } from "../view/shape";
import { Viewport } from "../view/viewport";
import { counted, spelt, toneOf } from "../words";
import { describe } from "./stage";
import { Measured, TagText } from "./tags";
import { RevisionChoice } from "./top_bar";
import { Chip, download, Name, Section, useAnswer, whilePointedAt } from "./widgets";

type Side = "before" | "after";
/** Something that has entities in both revisions. */
type Pair = Record<Side, Entity[]>;

interface Span {
  modelId: string;
  fromRevision: number;
  revision: number;
  /** A model without tags gets a report on its faces. */
  untaggedFaces: boolean;
}

// The gravest first.
const TYPES = [Type.DELETED, Type.AMBIGUOUS, Type.SPLIT, Type.MERGED, Type.ADDED, Type.CHANGED];
const MOST_ROWS = 100;

async function compare(span: Span) {
  const shapeAt = async (revision: number) =>
    new Shape(await meshAt({ modelId: span.modelId, revision, afterFeature: "" }));
  const [before, after, diff, impact] = await Promise.all([
    shapeAt(span.fromRevision),
    shapeAt(span.revision),
    server.naming.diff(span),
    server.tags.impact(span),
  ]);
  const faces = diff.differences.filter(({ kind }) => kind === Kind.FACE);
  faces.sort((a, b) => TYPES.indexOf(a.type) - TYPES.indexOf(b.type));
  return { before, after, faces, impacts: present(impact.report).impacts };
}

function Picture(props: {
  side: Side;
  shape: Shape;
  faces: Difference[];
  pointed?: Pair;
  subject: string;
}) {
  const { side, shape, faces, pointed, subject } = props;
  const marks = useMemo((): Mark[] => {
    const meshesOf = (pairs: Pair[]) =>
      shape.meshesOf(pairs.flatMap((pair) => pair[side].map(({ id }) => id)));
    const ofType = (type: Type) => ({
      entities: meshesOf(faces.filter((face) => face.type === type)),
      tone: toneOf(Type[type]),
    });
    const entities = meshesOf(pointed ? [pointed] : []);
    return [...TYPES.map(ofType).reverse(), { entities, tone: "found", showsThrough: true }];
  }, [shape, faces, pointed]);
  return (
    <Viewport
      {...{ shape, marks, subject }}
      label={`The part ${side}`}
      describe={(entity) => {
        const fate = faces.find((face) => face[side].some(({ id }) => id === entity.id));
        return describe(
          entity,
          fate && `${spelt(Type[fate.type])}${fate.message && `: ${fate.message}`}`,
        );
      }}
    />
  );
}

type Point = (pair?: Pair) => void;

function Entry({
  pair,
  point,
  children,
}: {
  pair: Pair;
  point: Point;
  children: ComponentChildren;
}) {
  return (
    <li class="entry" tabIndex={0} {...whilePointedAt(point, pair)}>
      {children}
    </li>
  );
}

function saveReport(span: Span, format: Format) {
  const work = async () => {
    const { content } = await server.tags.impact({ ...span, format, title: title.value });
    download(`impact.${Format[format].toLowerCase()}`, content);
  };
  return schedule({ label: "Writing the report", work });
}

function Report({ span, impacts, point }: { span: Span; impacts: TagImpact[]; point: Point }) {
  const review = impacts.filter(({ needsReview }) => needsReview);
  const affected = impacts.filter((one) => !one.needsReview && one.outcome !== Outcome.UNCHANGED);
  const unchanged = impacts.length - review.length - affected.length;
  const listed = span.untaggedFaces ? [] : [...review, ...affected];
  return (
    <>
      <p>
        {counted(impacts.length, span.untaggedFaces ? "face" : "tag")}: {review.length} to review,{" "}
        {affected.length} carried along, {unchanged} unchanged.
      </p>
      {span.untaggedFaces && (
        <p class="hint">The model has no tags, so each face stands for one.</p>
      )}
      <div class="row">
        <button onClick={() => void saveReport(span, Format.HTML)}>Save as HTML</button>
        <button onClick={() => void saveReport(span, Format.CSV)}>Save as CSV</button>
      </div>
      <ul class="entries">
        {listed.map((impact) => (
          <Entry
            pair={{
              before: impact.before?.entities ?? [],
              after: impact.tag?.placement?.entities ?? [],
            }}
            point={point}
          >
            <TagText impact={impact} outcome={Outcome[impact.outcome]}>
              <span>{impact.reason}</span>
              {impact.measurement?.verdict !== Verdict.OUTSIDE && (
                <Measured measurement={impact.measurement} />
              )}
            </TagText>
          </Entry>
        ))}
      </ul>
    </>
  );
}

function Faces({ faces, point }: { faces: Difference[]; point: Point }) {
  if (faces.length === 0) return <p class="hint">Every face is as it was.</p>;
  return (
    <ul class="entries">
      {faces.slice(0, MOST_ROWS).map((face) => (
        <Entry pair={face} point={point}>
          <span class="headline">
            <Name name={(face.before[0] ?? face.after[0])?.name ?? ""} />
            <Chip outcome={Type[face.type]} />
          </span>
          <span class="muted">{face.message}</span>
        </Entry>
      ))}
      {faces.length > MOST_ROWS && <li class="hint">And {faces.length - MOST_ROWS} more.</li>}
    </ul>
  );
}

function Legend({ faces }: { faces: Difference[] }) {
  return (
    <p class="legend" aria-label="Colours">
      {TYPES.map((type) => {
        const count = faces.filter((face) => face.type === type).length;
        return count > 0 && <Chip outcome={Type[type]} count={count} />;
      })}
      <Chip outcome="KEPT" />
    </p>
  );
}

export function Comparison({ scene: { place, newest, tags } }: { scene: Scene }) {
  const [fromRevision, setFrom] = useState(Math.max(place.revision - 1, 1));
  const [revision, setTo] = useState(place.revision);
  const [pointed, point] = useState<Pair>();
  const span = { modelId: place.modelId, fromRevision, revision, untaggedFaces: tags.length === 0 };
  const subject = JSON.stringify(span);
  const { value, error } = useAnswer(subject, () => compare(span));
  return (
    <>
      <div class="stage pair">
        {value &&
          (["before", "after"] as const).map((side) => (
            <Picture {...{ side, pointed, subject }} shape={value[side]} faces={value.faces} />
          ))}
        {!value && (
          <p class="centred" role={error ? "alert" : "status"}>
            {error ?? "Comparing…"}
          </p>
        )}
        <div class="captions">
          <RevisionChoice label="Before" value={fromRevision} newest={newest} onChoice={setFrom} />
          <RevisionChoice label="After" value={revision} newest={newest} onChoice={setTo} />
        </div>
        {value && <Legend faces={value.faces} />}
        <Triad />
        <ViewButtons />
      </div>
      <aside class="right" role="tabpanel" aria-label="Compare">
        {newest === 1 && (
          <p class="hint">There is one revision so far. Edit the part, or drop in a newer file.</p>
        )}
        {value && newest > 1 && (
          <>
            <Section title="Impact report">
              <Report span={span} impacts={value.impacts} point={point} />
            </Section>
            <Section title="Faces">
              <Faces faces={value.faces} point={point} />
            </Section>
          </>
        )}
      </aside>
    </>
  );
}
