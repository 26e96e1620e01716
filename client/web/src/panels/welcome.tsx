// What is shown until a model is open.
import { examples, openExample, openModel } from "../state/opening";
import { deleteModel, recent } from "../state/recent";
import { counted, spelt } from "../words";
import { FileButton } from "./top_bar";
import { IconButton, Section } from "./widgets";

function RecentModels() {
  return (
    <Section title="Opened here before">
      <ul class="entries">
        {recent.value.map((model) => (
          <li key={model.modelId}>
            <button class="entry" onClick={() => void openModel(model.modelId, model.title)}>
              {model.title}
            </button>
            <IconButton
              icon="close"
              label={`Delete ${model.title}`}
              onClick={() => void deleteModel(model)}
            />
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function Welcome() {
  return (
    <main class="welcome">
      <img src="icon.svg" alt="" />
      <h1>Names that last</h1>
      <p>
        Click a face, an edge or a vertex, and then change the part. The name finds it again, or
        tells you that it was split, merged or lost, and why.
      </p>
      <div class="cards">
        {examples
          .filter(({ group }) => group === "Parts")
          .map((example) => (
            <button onClick={() => void openExample(example)}>
              <strong>{spelt(example.title)}</strong>
              <span>{counted(example.document.features?.length ?? 0, "feature")}</span>
            </button>
          ))}
      </div>
      <div class="dropzone">
        <FileButton>Choose files</FileButton>
        <span>or drop a STEP, FreeCAD or JSON file. Two STEP files are compared as revisions.</span>
      </div>
      {recent.value.length > 0 && <RecentModels />}
    </main>
  );
}
