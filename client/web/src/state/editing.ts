// Changes to the open model, and undoing them.
import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import { signal } from "@preact/signals";
import type { Base } from "@toponym/client";
import { EditSchema, type EditJson } from "@toponym/client/v1/edit";
import type { Revision } from "@toponym/client/v1/model";

import { present, previewScene } from "./scene";
import { server } from "./server";
import { schedule, type Task } from "./tasks";
import { current, load, selectedNames, show } from "./workspace";

/** The revisions to which undo and redo lead, the nearest last. */
export const trail = signal({ undo: [] as number[], redo: [] as number[] });

export const parseEdits = (edits: EditJson[]) =>
  edits.map((edit) => fromJson(EditSchema, edit as JsonValue));

/** Stores a revision and shows it. If that fails, the one before is shown in place of a preview. */
export async function advance(call: (base: Base) => Promise<{ revision?: Revision }>) {
  const { place } = current();
  let { revision } = place;
  try {
    revision = present(
      (await call({ modelId: place.modelId, baseRevision: revision })).revision,
    ).number;
    trail.value = { undo: [...trail.value.undo, place.revision], redo: [] };
  } finally {
    await load({ ...current().place, revision });
  }
}

export function edit(task: Omit<Task, "work">, edits: EditJson[]): Promise<void> {
  const work = () => advance((base) => server.models.edit({ ...base, edits: parseEdits(edits) }));
  return schedule({ ...task, work });
}

export function setParameter(parameter: string, value: number | string): Promise<void> {
  const label = `Setting ${parameter}`;
  return edit({ label, key: label }, [{ set: { parameter, value } }]);
}

/** Shows the part with another value, while a slider is on its way. */
export function previewParameter(parameter: string, value: number): Promise<void> {
  return schedule({
    label: `Trying ${parameter} = ${value}`,
    fleeting: true,
    async work() {
      const base = current();
      if (base.stored.document?.parameters[parameter]?.kind.value === value) {
        await load(base.place);
      } else if (!base.place.afterFeature) {
        show(
          await previewScene(base, parseEdits([{ set: { parameter, value } }]), selectedNames()),
        );
      }
    },
  });
}

export function retrace(way: "undo" | "redo"): Promise<void> {
  return schedule({
    label: way === "undo" ? "Undoing" : "Redoing",
    async work() {
      const before = trail.value;
      const revision = before[way].at(-1);
      if (revision === undefined) return;
      const from = current().place.revision;
      await advance((base) => server.models.revert({ ...base, revision }));
      trail.value =
        way === "undo"
          ? { undo: before.undo.slice(0, -1), redo: [...before.redo, from] }
          : { undo: [...before.undo, from], redo: before.redo.slice(0, -1) };
    },
  });
}

/** Makes the older revision that is shown the newest. */
export function restore(): Promise<void> {
  return schedule({
    label: "Restoring",
    async work() {
      const { place, newest } = current();
      await advance((base) => server.models.revert({ ...base, ...place, baseRevision: newest }));
      trail.value = { undo: [...trail.value.undo.slice(0, -1), newest], redo: [] };
    },
  });
}
