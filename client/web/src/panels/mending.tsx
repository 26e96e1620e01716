// Offers a feature other entities for a reference that is lost or ambiguous. The history is rolled
// back to just before the feature, where its references are read.
import { Status } from "@toponym/client";
import type { Feature } from "@toponym/client/v1/document";
import type { ExplainResponse } from "@toponym/client/v1/naming";
import { useEffect } from "preact/hooks";

import { edit } from "../state/editing";
import { namedReferences, repoint } from "../state/features";
import type { Scene } from "../state/scene";
import { server } from "../state/server";
import { goTo, offered, select, selectedEntities, shape } from "../state/workspace";
import { Chip, Name, pointsAt, useAnswer } from "./widgets";

const MOST_CANDIDATES = 8;

/** Those that it may stand for, or else the last that fitted it by more than their kind. */
function candidatesOf({ resolution, parts }: ExplainResponse): number[] {
  if (resolution?.entities.length) return resolution.entities.map(({ id }) => id);
  const fitted = parts.slice(1).filter(({ candidates }) => candidates.length > 0);
  return fitted.at(-1)?.candidates.slice(0, MOST_CANDIDATES) ?? [];
}

function Reference({ feature, answer }: { feature: Feature; answer: ExplainResponse }) {
  const { name = "", status = Status.UNKNOWN, message } = answer.resolution ?? {};
  const use = async (other: string) => {
    select([]);
    await edit({ label: `Mending ${feature.id}` }, [repoint(feature, name, other)]);
    await goTo({ afterFeature: "" });
  };
  const ofItsKind = answer.parts[0]?.candidates;
  const chosen = selectedEntities.value.find(({ id }) => ofItsKind?.includes(id) ?? true);
  return (
    <>
      <p>
        <Chip outcome={Status[status]} /> <Name name={name} />
      </p>
      <p>{message}</p>
      {shape.value?.meshesOf(candidatesOf(answer)).map((candidate) => (
        <button
          class="candidate"
          {...pointsAt([candidate])}
          onClick={() => void use(candidate.name)}
        >
          Use <Name name={candidate.name} />
        </button>
      ))}
      {chosen ? (
        <button class="primary" onClick={() => void use(chosen.name)}>
          Use the selection
        </button>
      ) : (
        <p class="muted">You can click any other of its kind on the part.</p>
      )}
    </>
  );
}

export function Mending({ scene, feature }: { scene: Scene; feature: Feature }) {
  const { value: doubtful, error } = useAnswer(JSON.stringify(scene.place), async () => {
    const names = new Set(namedReferences(feature).map(({ name }) => name));
    const asked = [...names].map((name) => server.naming.explain({ ...scene.place, name }));
    return (await Promise.all(asked)).filter(
      ({ resolution }) => resolution?.status !== Status.FOUND,
    );
  });
  useEffect(() => {
    offered.value = doubtful?.flatMap(candidatesOf) ?? [];
    return () => (offered.value = []);
  }, [doubtful]);
  return (
    <div class="cause">
      {error && <p role="alert">{error}</p>}
      {doubtful?.length === 0 && <p>All its references are found, so the cause lies elsewhere.</p>}
      {doubtful?.map((answer) => (
        <Reference feature={feature} answer={answer} />
      ))}
    </div>
  );
}
