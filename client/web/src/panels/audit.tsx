// Varies one or two parameters, and shows where references and the selection's names are lost.
import {
  Finding_Outcome as Outcome,
  type AuditProgress,
  type AuditReport,
} from "@toponym/client/v1/family";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Scene } from "../state/scene";
import { explainError, server } from "../state/server";
import { selectedNames } from "../state/workspace";
import { counted, figure } from "../words";
import { AuditMap } from "./audit_map";
import { counts, parametersOf } from "./parameters";
import { Chip, Field, Form, Section, whilePointedAt, type Fields } from "./widgets";

const AXES = ["Vary", "And"];

interface Run {
  progress?: Pick<AuditProgress, "done" | "expected">;
  report?: AuditReport;
  error?: string;
}

function useAudit({ place }: Scene) {
  const [run, setRun] = useState<Run>({});
  const abort = useRef<AbortController>();
  const cancel = () => {
    abort.current?.abort();
    setRun({});
  };
  useEffect(() => cancel, []);
  const start = async (fields: Fields) => {
    const ranges = AXES.filter(fields).map((axis) => ({
      parameter: fields(axis),
      from: Number(fields(`${axis} from`)),
      to: Number(fields(`${axis} to`)),
    }));
    const { signal } = (abort.current = new AbortController());
    setRun({ progress: { done: 0, expected: 1 } });
    try {
      const request = { ...place, ranges, names: selectedNames() };
      for await (const { event } of server.families.audit(request, { signal })) {
        if (event.case && !signal.aborted) setRun({ [event.case]: event.value });
      }
    } catch (error) {
      if (!signal.aborted) setRun({ error: explainError(error) });
    }
  };
  return { ...run, start, cancel };
}

function Range(props: { axis: string; values: Map<string, number>; first: string }) {
  const { axis, values } = props;
  const [name, setName] = useState(props.first);
  // It stays clear of zero, where any size fails.
  const now = values.get(name) ?? 0;
  const reach = 0.75 * Math.abs(now) || 10;
  return (
    <div class="row">
      <Field label={axis}>
        <select name={axis} value={name} onChange={(event) => setName(event.currentTarget.value)}>
          {!props.first && <option value="">nothing else</option>}
          {[...values.keys()].map((option) => (
            <option>{option}</option>
          ))}
        </select>
      </Field>
      {name &&
        Object.entries({ from: now - reach, to: now + reach }).map(([end, value]) => (
          <Field key={name + end} label={end}>
            <input
              name={`${axis} ${end}`}
              type="number"
              step="any"
              defaultValue={figure(value)}
              required
            />
          </Field>
        ))}
    </div>
  );
}

function Findings({ report, values }: { report: AuditReport; values: Map<string, number> }) {
  const [shown, setShown] = useState<number>();
  return (
    <Section title={`Revision ${report.revision}, in ${counted(report.variants, "variant")}`}>
      <p>
        {report.passed
          ? "Nothing is lost anywhere in the range."
          : "Something is lost in the range."}
      </p>
      <AuditMap {...{ report, values, shown }} />
      <ol class="entries">
        {report.findings.map((finding, i) => (
          <li class="entry" tabIndex={0} {...whilePointedAt(setShown, i)}>
            <span class="headline">
              <span>
                <strong>{i + 1}.</strong> {finding.message}
              </span>
              <Chip outcome={Outcome[finding.outcome]} />
            </span>
            <span class="muted">{finding.reason}</span>
          </li>
        ))}
      </ol>
    </Section>
  );
}

export function AuditPanel({ scene }: { scene: Scene }) {
  const { progress, report, error, start, cancel } = useAudit(scene);
  const values = new Map<string, number>();
  const { document } = scene.stored;
  // An audit bisects, which a count cannot follow.
  const counters = useMemo(() => counts(document), [document]);
  for (const [name, value] of parametersOf(document)) {
    if (typeof value === "number" && !counters.has(name)) values.set(name, value);
  }
  const [first] = values.keys();
  if (!first) return <p class="hint">An audit varies parameters, and this model has none.</p>;
  return (
    <>
      <Section title="Audit">
        <p class="muted">
          Finds where features fail, and where the selected names are lost or split.
        </p>
        <Form onSubmit={start}>
          {AXES.map((axis, i) => (
            <Range {...{ axis, values }} first={i === 0 ? first : ""} />
          ))}
          {progress ? (
            <div class="row" key="running">
              <progress aria-label="Variants built" value={progress.done} max={progress.expected} />
              <button type="button" onClick={cancel}>
                Cancel
              </button>
            </div>
          ) : (
            <button class="primary">Run the audit</button>
          )}
        </Form>
        {error && <p role="alert">{error}</p>}
      </Section>
      {report && <Findings {...{ report, values }} />}
    </>
  );
}
