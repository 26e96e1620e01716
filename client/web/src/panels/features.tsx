// The history: each feature with how it fared.
import type { Feature, Match } from "@toponym/client/v1/document";
import {
  FeatureResult_Status as Fared,
  type FeatureResult,
  type Proposal,
} from "@toponym/client/v1/model";

import { advance, edit } from "../state/editing";
import { namedReferences } from "../state/features";
import type { Scene } from "../state/scene";
import { server } from "../state/server";
import { schedule } from "../state/tasks";
import { editable, goTo, mending, select } from "../state/workspace";
import { Mending } from "./mending";
import { Chip, IconButton, Section } from "./widgets";

interface RowProps {
  scene: Scene;
  feature: Feature;
  result?: FeatureResult;
  previous: string;
  isRolledBack: boolean;
}

async function mend(feature: string, previous: string) {
  select([]);
  await goTo({ afterFeature: previous });
  mending.value = feature;
}

function Row({ scene, feature, result, previous, isRolledBack }: RowProps) {
  const { id, suppressed, kind } = feature;
  const toggle = () =>
    edit({ label: `${suppressed ? "Bringing back" : "Suppressing"} ${id}` }, [
      { suppress: { feature: id, lift: suppressed } },
    ]);
  const status = result?.status ?? Fared.OK;
  const mendable =
    result?.message && editable.value && previous && namedReferences(feature).length > 0;
  return (
    <li aria-label={id} class={isRolledBack || suppressed ? "faint" : ""}>
      <div class="feature">
        <input
          type="checkbox"
          title={suppressed ? "Bring back" : "Suppress"}
          aria-label={`Build ${id}`}
          checked={!suppressed}
          disabled={!editable.value}
          onChange={() => void toggle()}
        />
        <span class="id" title={id}>
          {id}{" "}
          <span class="muted">{kind.case?.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`)}</span>
        </span>
        <IconButton
          icon="back"
          label={`Roll back to ${id}`}
          aria-pressed={scene.place.afterFeature === id}
          onClick={() => void goTo({ afterFeature: scene.place.afterFeature === id ? "" : id })}
        />
        {status === Fared.OK ? <span class="muted">OK</span> : <Chip outcome={Fared[status]} />}
      </div>
      {result?.message && mending.value !== id && (
        <div class="cause">
          <p>{result.message}</p>
          {mendable && <button onClick={() => void mend(id, previous)}>Mend its references</button>}
        </div>
      )}
      {result?.message && mending.value === id && <Mending scene={scene} feature={feature} />}
    </li>
  );
}

function accept(match: Match) {
  const work = () => advance(({ modelId }) => server.models.rebind({ modelId, matches: [match] }));
  return schedule({ label: "Matching", work });
}

function Proposed({ proposal }: { proposal: Proposal }) {
  const matches = proposal.candidates.flatMap(({ match }) => match ?? []);
  return (
    <div class="cause">
      <p>{proposal.message}</p>
      {matches.map((match) => (
        <button disabled={!editable.value} onClick={() => void accept(match)}>
          It is {match.curve || match.feature}
        </button>
      ))}
    </div>
  );
}

export function Features({ scene }: { scene: Scene }) {
  const { document, features: results, warnings, proposals } = scene.built;
  const features = document?.features ?? [];
  const last = features.findIndex(({ id }) => id === scene.place.afterFeature);
  return (
    <Section title="Features">
      {warnings.map((warning) => (
        <p class="cause">{warning}</p>
      ))}
      {proposals.map((proposal) => (
        <Proposed proposal={proposal} />
      ))}
      <ol class="features">
        {features.map((feature, i) => (
          <Row
            key={feature.id}
            {...{ scene, feature }}
            result={results[i]}
            previous={features[i - 1]?.id ?? ""}
            isRolledBack={last >= 0 && i > last}
          />
        ))}
      </ol>
    </Section>
  );
}
