// What lies over a picture, and moves with the view.
import { Vector3 } from "three";

import { fitAll, lookFrom, view } from "./camera";
import type { Shape } from "./shape";
import { axesOf, BEARINGS, projection } from "./view";

export interface Label {
  text: string;
  at: number[];
}

export function Labels({ shape, labels }: { shape: Shape; labels: Label[] }) {
  const project = projection(view.value);
  // Labels of one point are stacked.
  const stacks = new Map<string, Label[]>();
  for (const label of labels) {
    stacks.set(label.at.join(), [...(stacks.get(label.at.join()) ?? []), label]);
  }
  return [...stacks].map(([key, stack]) => {
    const point = new Vector3(...(stack[0]?.at ?? []));
    if (!shape.isVisible(view.value, point)) return null;
    const { x, y } = project(point);
    return (
      <div key={key} class="pin" style={{ "--x": `${x}px`, "--y": `${y}px` }}>
        {stack.map(({ text }) => (
          <span>{text}</span>
        ))}
      </div>
    );
  });
}

export function Triad() {
  const { right, up } = axesOf(view.value);
  return (
    <svg class="triad" viewBox="-40 -40 80 80" aria-hidden="true">
      {(["x", "y", "z"] as const).map((axis) => (
        <g>
          <line x2={24 * right[axis]} y2={-24 * up[axis]} />
          {Math.hypot(right[axis], up[axis]) > 0.2 && (
            <text x={33 * right[axis]} y={-33 * up[axis]}>
              {axis.toUpperCase()}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

export function ViewButtons() {
  const bearings = Object.keys(BEARINGS) as (keyof typeof BEARINGS)[];
  return (
    <div class="views" role="group" aria-label="View">
      <button title="Fit the part (F)" onClick={fitAll}>
        Fit
      </button>
      {bearings.map((bearing, i) => (
        <button title={`${bearing} view (${i + 1})`} onClick={() => lookFrom(bearing)}>
          {bearing}
        </button>
      ))}
    </div>
  );
}
