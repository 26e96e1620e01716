// Opens examples, files and links.
import { batch } from "@preact/signals";
import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import type { Files } from "@toponym/client";
import { DocumentSchema, type DocumentJson } from "@toponym/client/v1/document";

import { spelt } from "../words";
import { advance, trail } from "./editing";
import { ask } from "./questions";
import { loadScene, type Place } from "./scene";
import { ownSession, server } from "./server";
import { schedule } from "./tasks";
import { current, editable, mending, scene, selection, show, tab, title } from "./workspace";

export interface Example {
  group: string;
  title: string;
  document: DocumentJson;
}

// The build puts them in.
declare const EXAMPLES: Example[];
export const examples = EXAMPLES;

export const FILE_ENDINGS = ".step,.stp,.FCStd,.json";

const isStep = (file: File) => /\.(step|stp)$/i.test(file.name);
const bytesOf = async (file: File) => new Uint8Array(await file.arrayBuffer());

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
}

async function create(name: string, document: DocumentJson, files: Files = {}): Promise<void> {
  const model = await server.createModel(await ownSession(), document, files);
  await open({ ...model.key, afterFeature: "" }, name);
  tab.value = "Selection";
}

export function openExample({ title: name, document }: Example): Promise<void> {
  return schedule({ label: `Opening ${name}`, work: () => create(spelt(name), document) });
}

async function wantsNextRevision(file: File): Promise<boolean | undefined> {
  const choices = ["Next revision", "New model"];
  const text = `As the next revision of ${title.value}, it keeps that model's names and tags.`;
  const choice = await ask({ title: `Open ${file.name}`, text, choices });
  return choice === undefined ? undefined : choice === choices[0];
}

/** The name of the one file that the open model imports, if there is just one. */
function importedFile(): string | undefined {
  const files = (scene.value?.stored.document?.features ?? []).flatMap(({ kind }) =>
    kind.case === "importStep" ? [kind.value.file] : [],
  );
  return editable.value && files.length === 1 ? files[0] : undefined;
}

async function replaceImport(file: File): Promise<void> {
  const files = { [importedFile() ?? ""]: await bytesOf(file) };
  await advance((base) => server.models.edit({ ...base, files }));
  tab.value = "Compare";
}

/** Several files are revisions of one part, in the order of their names. */
async function openSteps(first: File, later: File[]): Promise<void> {
  const replaces = later.length === 0 && !!importedFile() && (await wantsNextRevision(first));
  if (replaces === undefined) return;
  if (replaces) return replaceImport(first);
  const document = { features: [{ id: "part", importStep: { file: first.name } }] };
  await create(first.name, document, { [first.name]: await bytesOf(first) });
  for (const file of later) await replaceImport(file);
}

async function openDocument(file: File, imported: File[]): Promise<void> {
  const json = JSON.parse(await file.text()) as JsonValue;
  const document = fromJson(DocumentSchema, json);
  const files: Files = {};
  for (const one of imported) files[one.name] = await bytesOf(one);
  const isRelated = (id: string) => current().stored.features.some((old) => old.id === id);
  const mayFollow =
    scene.value && editable.value && document.features.some(({ id }) => isRelated(id));
  const follows = !!mayFollow && (await wantsNextRevision(file));
  if (follows === undefined) return;
  if (!follows) return create(file.name, json as DocumentJson, files);
  await advance((base) => server.models.regenerate({ ...base, document, files }));
  tab.value = "Compare";
}

export function openFiles(given: File[]): Promise<void> {
  const files = [...given].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const [step, ...laterSteps] = files.filter(isStep);
  const [other, ...surplus] = files.filter((file) => !isStep(file));
  const work = async () => {
    if (surplus.length > 0) throw new Error("open one document at a time");
    if (other && /\.json$/i.test(other.name)) return openDocument(other, files.filter(isStep));
    if (other || !step) throw new Error("it is no STEP (.step), FreeCAD (.FCStd) or JSON file");
    return openSteps(step, laterSteps);
  };
  return schedule({ label: `Opening ${(other ?? step)?.name ?? "a file"}`, work });
}
