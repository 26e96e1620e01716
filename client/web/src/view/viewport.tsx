// A picture of a shape that can be turned, pointed at and clicked.
import { useSignalEffect } from "@preact/signals";
import type { EntityMesh } from "@toponym/client/v1/mesh";
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { theme } from "../state/theme";
import { fitAll, subjects, view } from "./camera";
import { Painter, type Mark } from "./painter";
import type { Hit, Shape } from "./shape";
import { orbit, pan, zoom } from "./view";

interface Props {
  label: string;
  shape: Shape;
  marks: Mark[];
  /** The view is fitted whenever this changes. */
  subject: string;
  /** What to say beside the pointer. */
  describe: (entity: EntityMesh) => ComponentChildren;
  onPick?: (hit: Hit | undefined, extend: boolean) => void;
  children?: ComponentChildren;
}

interface Hover {
  shape: Shape;
  entity: EntityMesh;
  x: number;
  y: number;
}

// A press that moves fewer pixels than this is a click.
const SLOP = 4;

function placeOf(event: MouseEvent): [number, number] {
  const { clientWidth, clientHeight } = event.currentTarget as Element;
  return [event.offsetX - clientWidth / 2, event.offsetY - clientHeight / 2];
}

function usePointer({ shape, onPick }: Props) {
  const [hover, setHover] = useState<Hover>();
  const press = useRef<{ x: number; y: number; dragged: boolean }>();
  const drag = (event: PointerEvent, from: NonNullable<typeof press.current>) => {
    const [dx, dy] = [event.clientX - from.x, event.clientY - from.y];
    if (!from.dragged && Math.hypot(dx, dy) < SLOP) return;
    press.current = { x: event.clientX, y: event.clientY, dragged: true };
    view.value = (event.buttons === 1 && !event.shiftKey ? orbit : pan)(view.value, dx, dy);
    setHover(undefined);
  };
  const handlers = {
    onPointerDown(event: PointerEvent) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      press.current = { x: event.clientX, y: event.clientY, dragged: false };
    },
    onPointerMove(event: PointerEvent) {
      if (press.current) {
        drag(event, press.current);
        return;
      }
      const [x, y] = placeOf(event);
      const hit = shape.pick(view.value, x, y);
      setHover(hit && { shape, entity: hit.entity, x, y });
    },
    onPointerUp(event: PointerEvent) {
      const clicked = press.current?.dragged === false && event.button === 0;
      press.current = undefined;
      const extend = event.shiftKey || event.ctrlKey || event.metaKey;
      if (!clicked || !onPick) return;
      onPick(shape.pick(view.value, ...placeOf(event)), extend);
      setHover(undefined);
    },
    onWheel(event: WheelEvent) {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      view.value = zoom(view.value, Math.exp(pixels * 0.0015), ...placeOf(event));
    },
    onPointerCancel: () => (press.current = undefined),
    onPointerLeave: () => setHover(undefined),
    onContextMenu: (event: Event) => event.preventDefault(),
  };
  return { hover: hover?.shape === shape ? hover : undefined, handlers };
}

/** Gives false if there is no WebGL. */
function usePainter(canvas: RefObject<HTMLCanvasElement>, props: Props, pointed?: EntityMesh) {
  const { shape, marks, subject } = props;
  const painter = useRef<Painter>();
  const [works, setWorks] = useState(true);
  useLayoutEffect(() => {
    try {
      if (canvas.current) painter.current = new Painter(canvas.current);
    } catch {
      setWorks(false);
    }
    return () => {
      if (painter.current) subjects.delete(painter.current.canvas);
      painter.current?.dispose();
    };
  }, []);
  useLayoutEffect(() => {
    if (painter.current) subjects.set(painter.current.canvas, shape.mesh);
    painter.current?.setShape(shape);
  }, [shape, theme.value]);
  useLayoutEffect(() => painter.current?.setMarks(marks), [marks, theme.value]);
  useLayoutEffect(() => painter.current?.setPointed(pointed ? [pointed] : []), [pointed]);
  useLayoutEffect(fitAll, [subject, shape.box.isEmpty()]);
  useSignalEffect(() => {
    const next = view.value;
    painter.current?.setView(next);
  });
  return works;
}

export function Viewport(props: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { hover, handlers } = usePointer(props);
  const works = usePainter(canvas, props, hover?.entity);
  const undrawn = props.shape.mesh.faces.filter((face) => face.indices.length === 0).length;
  return (
    <div class="viewport">
      <canvas ref={canvas} tabIndex={0} role="img" aria-label={props.label} {...handlers} />
      {props.children}
      {!works && <p class="centred">This browser has no WebGL, so the part cannot be drawn.</p>}
      {props.shape.box.isEmpty() && <p class="centred">There is no solid here.</p>}
      {undrawn > 0 && <p class="footnote">{undrawn} of the faces could not be drawn.</p>}
      {hover && (
        <div
          role="tooltip"
          class={hover.x > 0 ? "tooltip leftward" : "tooltip"}
          style={{ "--x": `${hover.x}px`, "--y": `${hover.y}px` }}
        >
          {props.describe(hover.entity)}
        </div>
      )}
    </div>
  );
}
