// Opens STEP, FreeCAD and JSON files, each as a new model or as the next revision of the open one.
import { ConnectError, type Files, type Recipe } from "@toponym/client";
import type { ImportFreeCadResponse } from "@toponym/client/v1/freecad";

import { advance } from "./editing";
import { create } from "./opening";
import { ask } from "./questions";
import { server } from "./server";
import { schedule } from "./tasks";
import { editable, scene, tab, title } from "./workspace";

export const FILE_ENDINGS = ".step,.stp,.FCStd,.json";

const isStep = (file: File) => /\.(step|stp)$/i.test(file.name);
const bytesOf = async (file: File) => new Uint8Array(await file.arrayBuffer());

/** The features of the open model, if it can be given a next revision. */
const openFeatures = () => (editable.value && scene.value?.stored.document?.features) || [];

/** Gives nothing if the user wants neither. */
async function wantsNextRevision(file: File): Promise<boolean | undefined> {
  const choices = ["Next revision", "New model"];
  const text = `As the next revision of ${title.value}, it keeps that model's names and tags.`;
  const choice = await ask({ title: `Open ${file.name}`, text, choices });
  return choice === undefined ? undefined : choice === choices[0];
}

/** The name of the one file that the open model imports, if there is just one. */
function importedFile(): string | undefined {
  const files = openFeatures().flatMap(({ kind }) =>
    kind.case === "importStep" ? [kind.value.file] : [],
  );
  return files.length === 1 ? files[0] : undefined;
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

/** A document may follow the open one if it has any of that one's features. */
async function openRecipe(file: File, recipe: Recipe, files: Files, has: (id: string) => boolean) {
  const follows = openFeatures().some(({ id }) => has(id)) && (await wantsNextRevision(file));
  if (follows === undefined) return;
  if (!follows) return create(file.name, recipe, files);
  await advance((base) => server.regenerate(base, recipe, files));
  tab.value = "Compare";
}

/** UTF-16 is known by its mark, or by the zero byte of its first character. */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const bigEndian = first === 0xfe || first === 0;
  const encoding = bigEndian ? "utf-16be" : first === 0xff || second === 0 ? "utf-16le" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is neither UTF-8 nor UTF-16. Save it as UTF-8.");
  }
}

async function openJson(file: File, imported: File[]): Promise<void> {
  const text = textOf(await bytesOf(file));
  const files: Files = {};
  for (const one of imported) files[one.name] = await bytesOf(one);
  return openRecipe(file, text, files, (id) => text.includes(JSON.stringify(id)));
}

/** Asks which body, if the file has several. Gives nothing if the user names none. */
async function convertFreeCad(file: File): Promise<ImportFreeCadResponse | undefined> {
  const content = await bytesOf(file);
  for (let body: string | undefined = ""; body !== undefined; ) {
    try {
      return await server.models.importFreeCad({ content, body, partial: true });
    } catch (error) {
      const text = /^body: (.*)/s.exec(ConnectError.from(error).rawMessage)?.[1];
      if (!text) throw error;
      const field = { label: "Body", type: "text" } as const;
      body = await ask({ title: `Open ${file.name}`, text, field, choices: ["Open"] });
    }
  }
  return undefined;
}

async function openFreeCad(file: File): Promise<void> {
  const converted = await convertFreeCad(file);
  if (!converted) return;
  const { document, files, baseFeature, findings } = converted;
  const details = findings.map(({ feature, message }) => `${feature}: ${message}`);
  if (!document) throw new Error(details.join(" "));
  if (details.length > 0) {
    const text = baseFeature
      ? `Up to ${baseFeature}, the part is the shape that FreeCAD stored, without its history.`
      : "Not all of it is as in FreeCAD.";
    if (!(await ask({ title: `Open ${file.name}`, text, details, choices: ["Open"] }))) return;
  }
  return openRecipe(file, document, files, (id) => document.features.some((one) => one.id === id));
}

export function openFiles(given: File[]): Promise<void> {
  const files = [...given].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const [step, ...laterSteps] = files.filter(isStep);
  const [other, ...surplus] = files.filter((file) => !isStep(file));
  const work = async () => {
    const empty = files.find(({ size }) => size === 0);
    if (empty) throw new Error(`${empty.name} is empty`);
    if (surplus.length > 0) throw new Error("open one document at a time");
    if (other && /\.json$/i.test(other.name)) return openJson(other, files.filter(isStep));
    if (other && /\.fcstd$/i.test(other.name)) return openFreeCad(other);
    if (other || !step) throw new Error("it is no STEP (.step), FreeCAD (.FCStd) or JSON file");
    return openSteps(step, laterSteps);
  };
  return schedule({ label: `Opening ${(other ?? step)?.name ?? "a file"}`, work });
}
