// Opens examples, documents and links.
import { batch } from "@preact/signals";
import type { Files, Recipe } from "@toponym/client";
import type { DocumentJson } from "@toponym/client/v1/document";

import { spelt } from "../words";
import { trail } from "./editing";
import { remember } from "./recent";
import { loadScene, type Place } from "./scene";
import { ownSession, server } from "./server";
import { schedule } from "./tasks";
import { mending, selection, show, tab, title } from "./workspace";

export interface Example {
  group: string;
  title: string;
  document: DocumentJson;
}

// The build puts them in.
declare const EXAMPLES: Example[];
export const examples = EXAMPLES;

/** For use inside a task. What was open stays open if it fails. */
export async function open(place: Place, name: string, names: string[] = []): Promise<void> {
  const next = await loadScene(place, names);
  batch(() => {
    title.value = name;
    mending.value = undefined;
    selection.value = names.map((one) => ({ name: one, lastSeen: [] }));
    trail.value = { undo: Array.from({ length: next.newest - 1 }, (_, i) => i + 1), redo: [] };
    show(next);
  });
  remember({ modelId: place.modelId, title: name });
}

/** For use inside a task. */
export async function create(name: string, document: Recipe, files: Files = {}): Promise<void> {
  const model = await server.createModel(await ownSession(), document, files);
  await open({ ...model.key, afterFeature: "" }, name);
  tab.value = "Selection";
}

export function openExample({ title: name, document }: Example): Promise<void> {
  return schedule({ label: `Opening ${name}`, work: () => create(spelt(name), document) });
}

export function openModel(modelId: string, name: string): Promise<void> {
  const work = () => open({ modelId, revision: 0, afterFeature: "" }, name);
  return schedule({ label: `Opening ${name}`, work });
}
