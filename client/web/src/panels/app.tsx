// The page as a whole.
import type { TargetedKeyboardEvent } from "preact";
import { useState } from "preact/hooks";

import { openFiles } from "../state/files";
import type { Scene } from "../state/scene";
import { running } from "../state/tasks";
import { scene, tab, TABS } from "../state/workspace";
import { AuditPanel } from "./audit";
import { Comparison } from "./compare";
import { Dialogs, Notices } from "./dialogs";
import { Features } from "./features";
import { Parameters } from "./parameters";
import { SelectionPanel } from "./selection";
import { Stage } from "./stage";
import { TagsPanel } from "./tags";
import { TopBar } from "./top_bar";
import { Welcome } from "./welcome";

function Tabs() {
  const step = (event: TargetedKeyboardEvent<HTMLElement>) => {
    const by = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
    if (!by) return;
    const next = (TABS.indexOf(tab.value) + by) % TABS.length;
    tab.value = TABS[next] ?? tab.value;
    event.currentTarget.querySelectorAll("button")[next]?.focus();
  };
  return (
    <div class="tabs" role="tablist" onKeyDown={step}>
      {TABS.map((name) => (
        <button role="tab" aria-selected={tab.value === name} onClick={() => (tab.value = name)}>
          {name}
        </button>
      ))}
    </div>
  );
}

function Workbench({ scene }: { scene: Scene }) {
  const { modelId } = scene.place;
  const compares = tab.value === "Compare";
  return (
    <main class="workbench" key={modelId}>
      <aside class="left" hidden={compares}>
        <Parameters scene={scene} />
        <Features scene={scene} />
      </aside>
      {!compares && <Stage scene={scene} />}
      <Tabs />
      {compares && <Comparison key={scene.place.revision} scene={scene} />}
      <aside class="right" role="tabpanel" aria-label={tab.value} hidden={compares}>
        {tab.value === "Selection" && <SelectionPanel scene={scene} />}
        {tab.value === "Tags" && <TagsPanel scene={scene} />}
        <div hidden={tab.value !== "Audit"}>
          <AuditPanel scene={scene} />
        </div>
      </aside>
    </main>
  );
}

export function App() {
  const [dropping, setDropping] = useState(false);
  const onDragOver = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDropping(true);
  };
  const onDrop = (event: DragEvent) => {
    setDropping(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files]);
  };
  return (
    <div class="app" aria-busy={!!running.value} onDragOver={onDragOver} onDrop={onDrop}>
      <TopBar />
      {scene.value ? <Workbench scene={scene.value} /> : <Welcome />}
      <Notices />
      <Dialogs />
      {dropping && (
        <div class="dropping" onDragLeave={() => setDropping(false)}>
          Drop to open
        </div>
      )}
    </div>
  );
}
