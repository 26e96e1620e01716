// Draws a shape on a canvas with three.js, and only when something has changed.
import type { EntityMesh } from "@toponym/client/v1/mesh";
import * as three from "three";
import { LineMaterial, type LineMaterialParameters } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

import type { Tone } from "../words";
import { isFace, nodeOf, type Shape } from "./shape";
import { axesOf, type View } from "./view";

export interface Mark {
  /** Of the shape, or for a ghost of any. */
  entities: EntityMesh[];
  tone: Tone | "hover";
  /** Where the part hides it, it shows faintly. */
  showsThrough?: boolean;
  /** It is not on the part any more. */
  ghost?: boolean;
}

type Drawn = three.Mesh<three.BufferGeometry, three.Material>;

// In pixels.
const EDGE_WIDTH = 1.2;
const SILHOUETTE_WIDTH = 0.9;
const MARKED_EDGE_WIDTH = 4;
const MARKED_VERTEX_WIDTH = 11;

const DASHES_PER_RADIUS = 16;

function colourOf(name: string): three.Color {
  return new three.Color(getComputedStyle(document.body).getPropertyValue(`--${name}`).trim());
}

function triangles(faces: EntityMesh[]): three.BufferGeometry {
  const indices: number[] = [];
  let first = 0;
  for (const face of faces) {
    for (const index of face.indices) indices.push(first + index);
    first += face.positions.length / 3;
  }
  const joined = (field: "positions" | "normals") =>
    new three.Float32BufferAttribute(
      faces.flatMap((face) => face[field]),
      3,
    );
  return new three.BufferGeometry()
    .setIndex(indices)
    .setAttribute("position", joined("positions"))
    .setAttribute("normal", joined("normals"));
}

/** Faces lie a little behind their lines, and the plain ones behind those that are marked. */
function surface(faces: EntityMesh[], depth: number, look: three.MeshLambertMaterialParameters) {
  const offset = { polygonOffset: true, polygonOffsetFactor: 1.5, polygonOffsetUnits: depth };
  return new three.Mesh(triangles(faces), new three.MeshLambertMaterial({ ...offset, ...look }));
}

/** Outlines curved faces: their backs, swollen by `width`, show only round their rims. */
function silhouetteMaterial() {
  const uniforms = { width: { value: 0 }, colour: { value: new three.Color() } };
  const material = new three.ShaderMaterial({
    uniforms,
    side: three.BackSide,
    polygonOffset: true,
    polygonOffsetFactor: 3,
    polygonOffsetUnits: 16,
    vertexShader: `uniform float width;
      void main() {
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position + width * normal, 1);
      }`,
    fragmentShader: `uniform vec3 colour;
      void main() { gl_FragColor = linearToOutputTexel(vec4(colour, 1)); }`,
  });
  return { material, ...uniforms };
}

function segments(edge: EntityMesh): number[] {
  return edge.indices.flatMap((node) => edge.positions.slice(3 * node, 3 * node + 3));
}

export class Painter {
  readonly #renderer: three.WebGLRenderer;
  readonly #camera = new three.OrthographicCamera();
  readonly #part = new three.Group();
  readonly #marks = new three.Group();
  readonly #pointed = Object.assign(new three.Group(), { renderOrder: 1 });
  readonly #scene = new three.Scene().add(this.#camera, this.#part, this.#marks, this.#pointed);
  readonly #bounds = new three.Sphere();
  readonly #resizes = new ResizeObserver(() => this.#draw());
  // three.js holds on to each of these that it has used, so they are used again.
  readonly #strokes = new Map<string, LineMaterial>();
  readonly #silhouette = silhouetteMaterial();
  #view?: View;
  #frame = 0;

  /** Throws if the browser has no WebGL. */
  constructor(readonly canvas: HTMLCanvasElement) {
    this.#renderer = new three.WebGLRenderer({ canvas, alpha: true, antialias: true });
    // The lights turn with the eye, so no side of the part is ever dark.
    const key = new three.DirectionalLight(0xffffff, 1.7);
    key.position.set(-0.45, 0.8, 0.75);
    this.#camera.add(key, key.target, new three.AmbientLight(0xffffff, 1.5));
    this.#resizes.observe(canvas);
  }

  setShape({ mesh, box }: Shape): void {
    box.getBoundingSphere(this.#bounds);
    const body = surface(mesh.faces, 8, { color: colourOf("part") });
    this.#silhouette.colour.value = colourOf("outline");
    this.#fill(this.#part, [
      body,
      new three.Mesh(body.geometry, this.#silhouette.material),
      this.#lines(mesh.edges.flatMap(segments), {
        color: colourOf("outline"),
        linewidth: EDGE_WIDTH,
      }),
    ]);
  }

  /** Later marks cover earlier ones. */
  setMarks(marks: Mark[]): void {
    const drawn = marks.flatMap((mark) => this.#drawingOf(mark));
    drawn.forEach((one, i) => (one.renderOrder = i + 1));
    this.#fill(this.#marks, drawn);
  }

  /** Apart from the marks, which may be large, since it changes with every move of the pointer. */
  setPointed(entities: EntityMesh[]): void {
    this.#fill(this.#pointed, this.#drawingOf({ entities, tone: "hover" }));
  }

  setView(view: View): void {
    this.#view = view;
    this.#drawSoon();
  }

  dispose(): void {
    this.#resizes.disconnect();
    for (const group of [this.#part, this.#marks, this.#pointed]) this.#fill(group, []);
    cancelAnimationFrame(this.#frame);
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }

  #drawingOf(mark: Mark): Drawn[] {
    const color = colourOf(mark.tone);
    const through = { color, transparent: true, depthWrite: false };
    if (mark.ghost) return this.#shapesOf(mark, { ...through, depthTest: false }, 0.45, 0.9);
    const hidden = { ...through, depthFunc: three.GreaterDepth };
    return [
      ...(mark.tone === "hover"
        ? this.#shapesOf(mark, through, 0.35, 1)
        : this.#shapesOf(mark, { color }, 1, 1)),
      ...(mark.showsThrough ? this.#shapesOf(mark, hidden, 0.16, 0.3) : []),
    ];
  }

  #shapesOf(
    { entities, ghost }: Mark,
    look: object,
    faceOpacity: number,
    opacity: number,
  ): Drawn[] {
    // A dot is a segment too short to see, between its two round ends.
    const speck = new three.Vector3(1, 2, 3).multiplyScalar(1e-4 * this.#bounds.radius);
    const dot = (vertex: EntityMesh) => [...vertex.positions, ...nodeOf(vertex).add(speck)];
    const inFront = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -4 };
    const stroke = { ...inFront, linewidth: MARKED_EDGE_WIDTH, dashed: !!ghost };
    const faces = entities.filter(isFace);
    const edges = entities.filter((one) => !isFace(one)).flatMap(segments);
    const dots = entities.filter((one) => one.positions.length === 3).flatMap(dot);
    return [
      faces.length > 0 && surface(faces, 4, { ...look, opacity: faceOpacity }),
      edges.length > 0 && this.#lines(edges, { ...look, opacity, ...stroke }),
      dots.length > 0 && this.#lines(dots, { ...look, opacity, linewidth: MARKED_VERTEX_WIDTH }),
    ].filter((one) => one !== false);
  }

  #lines(ends: number[], look: LineMaterialParameters): Drawn {
    const key = JSON.stringify(look);
    const material = this.#strokes.get(key) ?? new LineMaterial(look);
    this.#strokes.set(key, material);
    material.dashScale = DASHES_PER_RADIUS / this.#bounds.radius;
    const geometry = new LineSegmentsGeometry().setPositions(ends);
    return new LineSegments2(geometry, material).computeLineDistances();
  }

  #fill(group: three.Group, children: Drawn[]): void {
    for (const old of group.children as Drawn[]) old.geometry.dispose();
    group.clear();
    for (const child of children) group.add(child);
    this.#drawSoon();
  }

  #drawSoon(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.#view || width * height === 0) return;
    const size = this.#renderer.getSize(new three.Vector2());
    const ratio = this.#renderer.getPixelRatio();
    if (size.x !== width || size.y !== height || ratio !== devicePixelRatio) {
      this.#renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    }
    const { target, scale } = this.#view;
    this.#silhouette.width.value = SILHOUETTE_WIDTH * scale;
    const { right, up, toEye } = axesOf(this.#view);
    const reach = 2 * (target.distanceTo(this.#bounds.center) + Math.abs(this.#bounds.radius));
    const [x, y] = [(width * scale) / 2, (height * scale) / 2];
    Object.assign(this.#camera, {
      left: -x,
      right: x,
      top: y,
      bottom: -y,
      near: 0,
      far: 2 * reach,
    });
    this.#camera.position.copy(target).addScaledVector(toEye, reach);
    this.#camera.setRotationFromMatrix(new three.Matrix4().makeBasis(right, up, toEye));
    this.#camera.updateProjectionMatrix();
    this.#renderer.render(this.#scene, this.#camera);
  }
}
