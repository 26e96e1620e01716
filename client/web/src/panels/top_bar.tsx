import { toJsonString } from "@bufbuild/protobuf";
import { DocumentSchema } from "@toponym/client/v1/document";
import { ExportRequest_Format as Format } from "@toponym/client/v1/model";
import type { ComponentChildren, TargetedEvent } from "preact";
import { useRef } from "preact/hooks";

import { retrace, trail } from "../state/editing";
import { FILE_ENDINGS, openFiles } from "../state/files";
import { examples, openExample } from "../state/opening";
import { present, type Scene } from "../state/scene";
import { server, signedIn, signOut } from "../state/server";
import { showsHelp } from "../state/shortcuts";
import { schedule } from "../state/tasks";
import { toggleTheme } from "../state/theme";
import { editable, goTo, scene, title } from "../state/workspace";
import { spelt } from "../words";
import { CopyButton, download, IconButton } from "./widgets";

const EXPORTS = [
  { label: "STEP", ending: "step", format: Format.STEP },
  { label: "glTF, with names", ending: "glb", format: Format.GLTF },
  { label: "STL", ending: "stl", format: Format.STL },
  { label: "Document (JSON)", ending: "json" },
];

export function FileButton({ children }: { children: ComponentChildren }) {
  const input = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: TargetedEvent<HTMLInputElement>) => {
    if (currentTarget.files?.length) void openFiles([...currentTarget.files]);
    currentTarget.value = "";
  };
  return (
    <>
      <button onClick={() => input.current?.click()}>{children}</button>
      <input ref={input} type="file" accept={FILE_ENDINGS} multiple hidden onChange={open} />
    </>
  );
}

/** A list that drops down, and closes on a choice, on Escape or on a click elsewhere. */
function Menu({ label, children }: { label: string; children: ComponentChildren }) {
  const place = ({ currentTarget }: TargetedEvent<HTMLElement>) => {
    const { left } = currentTarget.getBoundingClientRect();
    document.getElementById(label)?.style.setProperty("--left", `${left}px`);
  };
  return (
    <>
      <button class="opens" popovertarget={label} onClick={place}>
        {label}
      </button>
      <div id={label} class="menu" popover="auto" onClick={(e) => e.currentTarget.hidePopover()}>
        {children}
      </div>
    </>
  );
}

function save({ place, stored }: Scene, ending: string, format?: Format) {
  const work = async () => {
    const content = format
      ? (await server.models.export({ ...place, format })).content
      : toJsonString(DocumentSchema, present(stored.document), { prettySpaces: 2 });
    download(`${title.value.replace(/\.\w+$/, "")}.${ending}`, content);
  };
  return schedule({ label: "Exporting", work });
}

export function RevisionChoice(props: {
  label: string;
  value: number;
  newest: number;
  onChoice: (revision: number) => unknown;
}) {
  return (
    <select
      aria-label={props.label}
      value={props.value}
      onChange={(event) => props.onChoice(Number(event.currentTarget.value))}
    >
      {Array.from({ length: props.newest }, (_, i) => (
        <option value={props.newest - i}>Revision {props.newest - i}</option>
      ))}
    </select>
  );
}

function ModelControls({ scene }: { scene: Scene }) {
  const retracing = (way: "undo" | "redo") => ({
    disabled: !editable.value || trail.value[way].length === 0,
    onClick: () => void retrace(way),
  });
  return (
    <div class="model">
      <h1>{title}</h1>
      <RevisionChoice
        label="Revision"
        value={scene.place.revision}
        newest={scene.newest}
        onChoice={(revision) => goTo({ revision })}
      />
      <IconButton icon="undo" label="Undo" {...retracing("undo")} />
      <IconButton icon="redo" label="Redo" {...retracing("redo")} />
    </div>
  );
}

export function TopBar() {
  const shown = scene.value;
  return (
    <header>
      <div>
        <a class="brand" href=".">
          <img src="icon.svg" alt="" />
          Toponym
        </a>
        <Menu label="Open">
          <FileButton>Files from this computer…</FileButton>
          {examples.map((example, i) => (
            <>
              {example.group !== examples[i - 1]?.group && <h2>{example.group}</h2>}
              <button onClick={() => void openExample(example)}>{spelt(example.title)}</button>
            </>
          ))}
        </Menu>
        {shown && (
          <Menu label="Export">
            {EXPORTS.map(({ label, ending, format }) => (
              <button onClick={() => void save(shown, ending, format)}>{label}</button>
            ))}
          </Menu>
        )}
      </div>
      {shown && <ModelControls scene={shown} />}
      <div class="end">
        {signedIn.value && (
          <button class="opens" onClick={signOut}>
            Sign out
          </button>
        )}
        {shown && <CopyButton icon="link" label="Copy a link" text={() => location.href} />}
        <IconButton icon="theme" label="Light or dark" onClick={toggleTheme} />
        <IconButton icon="help" label="Mouse and keys" onClick={() => (showsHelp.value = true)} />
      </div>
    </header>
  );
}
