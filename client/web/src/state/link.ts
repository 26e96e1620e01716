// Keeps the page's address a link to what is shown. It is all in the fragment, which no server sees.
import { effect } from "@preact/signals";

import { open } from "./opening";
import { schedule } from "./tasks";
import { scene, selectedNames, title } from "./workspace";

function openLink(): void {
  const fields = new URLSearchParams(location.hash.slice(1));
  const modelId = fields.get("model");
  if (!modelId) return;
  const place = {
    modelId,
    revision: Number(fields.get("revision")),
    afterFeature: fields.get("after") ?? "",
  };
  const work = () => open(place, fields.get("title") ?? "model", fields.getAll("select"));
  void schedule({ label: "Opening the link", work });
}

function writeLink(): void {
  if (!scene.value) return;
  const { modelId, revision, afterFeature } = scene.value.place;
  const fields = new URLSearchParams({ model: modelId, revision: `${revision}` });
  fields.set("title", title.value);
  if (afterFeature) fields.set("after", afterFeature);
  for (const name of selectedNames()) fields.append("select", name);
  const hash = `#${fields.toString()}`;
  if (hash !== location.hash) history.replaceState(null, "", hash);
  document.title = `${title.value} – Toponym`;
}

export function followLink(): void {
  openLink();
  addEventListener("hashchange", openLink);
  effect(writeLink);
}
