// A real server and a real browser, and a user who works the app with the pointer.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";

import { Client } from "@toponym/client";
import type { DocumentJson } from "@toponym/client/v1/document";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { Vector3 } from "three";

import { FIRST_VIEW, fit, projection, type Point } from "../src/view/view";

// Only so that a broken test ends. Nothing is judged by how long it takes.
const PATIENCE = 120_000;

const SOFTWARE_DRAWING = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-gpu-compositing",
];
const NO_BACKGROUND_REQUESTS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

export function example(name: string): DocumentJson {
  return JSON.parse(readFileSync(`../../examples/${name}.json`, "utf8")) as DocumentJson;
}

function findChromium(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("chromium is not on the path. Set CHROMIUM to the browser's.");
  return found;
}

export class Rig {
  private constructor(
    readonly url: string,
    readonly client: Client,
    readonly browser: Browser,
    readonly stop: () => Promise<void>,
  ) {}

  static async start(): Promise<Rig> {
    const data = mkdtempSync(join(tmpdir(), "toponym-"));
    const program = join(process.env.TOPONYM_BIN ?? "../../build/bin", "toponymd");
    const flags = ["--http", "127.0.0.1:0", "--grpc", "off", "--log-level", "warning"];
    const server = spawn(program, [...flags, "--data", data], { stdio: [0, "pipe", 2] });
    process.once("exit", () => server.kill());
    const [line] = (await once(
      createInterface(server.stdout as NodeJS.ReadableStream),
      "line",
    )) as [string];
    const url = `http://${/http=(\S+)/.exec(line)?.[1] ?? ""}/`;
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: [...SOFTWARE_DRAWING, ...NO_BACKGROUND_REQUESTS],
    });
    return new Rig(url, new Client(url), browser, async () => {
      await browser.close();
      server.kill();
      await once(server, "exit");
      rmSync(data, { recursive: true });
    });
  }

  async newUser(options: BrowserContextOptions = {}): Promise<User> {
    const page = await this.browser.newPage({ viewport: { width: 1100, height: 640 }, ...options });
    page.setDefaultTimeout(PATIENCE);
    return new User(this, page);
  }
}

export class User {
  /** Exceptions, breaches of the page's policy, and requests to other hosts. */
  readonly faults: string[] = [];
  readonly requests: string[] = [];
  #view = FIRST_VIEW;

  constructor(
    readonly rig: Rig,
    readonly page: Page,
  ) {
    page.on("pageerror", (error) => this.faults.push(error.message));
    page.on("console", (message) => {
      if (/Content Security Policy|Trusted/.test(message.text())) this.faults.push(message.text());
    });
    page.on("request", (request) => {
      (request.url().includes(rig.url) ? this.requests : this.faults).push(request.url());
    });
  }

  /** Waits until the app has nothing more to do. */
  async settle(): Promise<void> {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.locator('.app[aria-busy="false"]').waitFor();
  }

  async press(name: string, role: "button" | "tab" | "checkbox" = "button"): Promise<void> {
    await this.page.getByRole(role, { name, exact: true }).click();
    await this.settle();
  }

  async openExample(title: string): Promise<void> {
    await this.page.goto(this.rig.url);
    await this.page.locator(".cards").getByText(title).click();
    await this.lookAtPart();
  }

  /** The model that the page's address names. */
  model() {
    const fields = new URLSearchParams(new URL(this.page.url()).hash.slice(1));
    return this.rig.client.openModel(fields.get("model") ?? "", Number(fields.get("revision")));
  }

  /** Works out where things are on the canvas, just after the app has fitted the part to it. */
  async lookAtPart(): Promise<void> {
    const canvas = await this.#canvas();
    await this.settle();
    this.#view = fit(FIRST_VIEW, (await (await this.model()).mesh()).faces, canvas);
  }

  async placeOf(point: Point): Promise<[number, number]> {
    const { x, y, width, height } = await this.#canvas();
    const place = projection(this.#view)(new Vector3(...point));
    return [x + width / 2 + place.x, y + height / 2 + place.y];
  }

  async click(point: Point): Promise<void> {
    await this.page.mouse.click(...(await this.placeOf(point)));
    await this.settle();
  }

  /** The colour on the screen at a point of the part, roughly. */
  async hueAt(point: Point): Promise<string> {
    const [x, y] = (await this.placeOf(point)).map(Math.floor) as [number, number];
    const png = await this.page.screenshot({ clip: { x, y, width: 1, height: 1 } });
    const [red = 0, green = 0, blue = 0] = await this.page.evaluate(
      async (bytes) => {
        const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
        context?.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
        return [...(context?.getImageData(0, 0, 1, 1).data ?? [])];
      },
      [...png],
    );
    if (Math.max(red, green, blue) - Math.min(red, green, blue) < 40) return "grey";
    return red > Math.max(green, blue) ? "orange" : green > blue ? "green" : "blue";
  }

  /** Takes a slider by its knob, and pulls it until it reads `value`. It is not let go. */
  async pull(parameter: string, value: number): Promise<void> {
    const slider = this.page.getByRole("slider", { name: parameter, exact: true });
    const [from, to, y] = await slider.evaluate((input: HTMLInputElement, goal) => {
      const { left, width, top, height } = input.getBoundingClientRect();
      const knob = 16;
      const xOf = (at: number) =>
        left + knob / 2 + ((width - knob) * (at - +input.min)) / (+input.max - +input.min);
      return [xOf(input.valueAsNumber), xOf(goal), top + height / 2] as const;
    }, value);
    await this.page.mouse.move(from, y);
    await this.page.mouse.down();
    await this.page.mouse.move(to, y, { steps: 4 });
  }

  async letGo(): Promise<void> {
    await this.page.mouse.up();
    await this.settle();
  }

  async drop(files: Record<string, string | Uint8Array>): Promise<void> {
    const contents = Object.entries(files).map(([name, content]) => ({
      name,
      base64: Buffer.from(content).toString("base64"),
    }));
    const dataTransfer = await this.page.evaluateHandle((given) => {
      const transfer = new DataTransfer();
      for (const { name, base64 } of given) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      }
      return transfer;
    }, contents);
    await this.page.dispatchEvent(".app", "drop", { dataTransfer });
  }

  /** With all white space as single spaces. */
  async read(selector: string): Promise<string> {
    return (await this.page.locator(selector).innerText()).replace(/\s+/g, " ").trim();
  }

  async #canvas() {
    const box = await this.page.locator("canvas").first().boundingBox();
    if (!box) throw new Error("the canvas is not shown");
    return box;
  }
}
