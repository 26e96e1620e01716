// The app in headless Chromium, worked with real clicks on its canvas.
import assert from "node:assert/strict";
import { test } from "node:test";

import { Code, Kind } from "@toponym/client";
import { ExportRequest_Format as Format } from "@toponym/client/v1/model";
import validator from "gltf-validator";
import { Box3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

import { example, Rig, type User } from "./rig";

const RIM = "edge:block.end|slot.side(c){+}";
const CARD = ".card";
const STATUS = ".card [role=status]";
const ONLY = new RegExp(process.argv[2] ?? "");

const rig = await Rig.start();

/** Every story also checks that the page threw nothing and asked no other host. */
async function story(name: string, tell: (user: User) => Promise<void>) {
  if (!ONLY.test(name)) return;
  await test(name, async () => {
    const user = await rig.newUser();
    try {
      await tell(user);
      assert.deepEqual(user.faults, []);
    } finally {
      await user.page.close();
    }
  });
}

async function modelOf(name: string) {
  return rig.client.createModel(await rig.client.createSession(), example(name));
}

await story("a rim stays selected while its slot moves, and says why it is gone", async (user) => {
  await user.openExample("Round slot");
  const asked = user.requests.length;
  await user.page.mouse.move(...(await user.placeOf([38, 20, 20])));
  assert.equal(await user.read("[role=tooltip]"), `${RIM} Edge · line`);
  assert.equal(user.requests.length, asked, "hovering makes no request");

  await user.click([38, 20, 20]);
  assert.equal(await user.read(".card .name"), RIM);
  await user.page.locator(".meaning dd").nth(1).waitFor();

  await user.pull("x", 45);
  await user.settle();
  assert.match(await user.read(STATUS), /^Found .* at 53, 20, 20$/);
  assert.equal((await rig.client.openModel((await user.model()).key.modelId)).key.revision, 1);
  await user.letGo();
  assert.equal((await user.model()).key.revision, 2);
  assert.equal(await user.read(".card .name"), RIM);
  assert.deepEqual(
    [await user.hueAt([53, 20, 20]), await user.hueAt([57, 20, 20])],
    ["blue", "grey"],
  );

  await user.pull("x", 56);
  await user.letGo();
  assert.match(await user.read(STATUS), /^Deleted block.end and slot.side\(c\) no longer meet/);

  await user.page.keyboard.press("Control+z");
  await user.settle();
  assert.match(await user.read(STATUS), /^Found .* at 53, 20, 20$/);

  await user.page.reload();
  await user.page.locator(STATUS).waitFor();
  assert.match(
    await user.read(CARD),
    /^edge:block.end\|slot.side\(c\)\{\+\} Found .* at 53, 20, 20/,
  );
  assert.equal(await user.page.getByLabel("Revision").inputValue(), "4");
});

await story("a slow answer does not overwrite a newer one", async (user) => {
  await user.openExample("Round slot");
  await user.page.getByLabel("Find a name").fill(RIM);
  await user.page.keyboard.press("Enter");
  await user.settle();
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await user.page.route("**/Edit", (route) => held.then(() => route.continue()), { times: 1 });
  await user.pull("x", 14);
  await user.page.mouse.up();
  await user.page.getByText(/^Trying x/).waitFor();
  release();
  await user.settle();
  assert.match(await user.read(STATUS), / at 22, 20, 20$/);
});

await story("a tagged face that is split has its tag on both pieces", async (user) => {
  await user.openExample("Round slot");
  await user.press("Build slot", "checkbox");
  await user.click([30, 20, 20]);
  await user.press("Tags", "tab");
  await user.press("Add tag");
  assert.match(await user.read(".entries"), /^Flatness 0.05 mm Attached/);
  assert.equal(await user.page.locator(".pin").count(), 1);

  await user.press("Build slot", "checkbox");
  assert.match(await user.read(".entries"), /^Flatness 0.05 mm Split On 2 entities/);
  assert.equal(await user.page.locator(".pin").count(), 2);
  const hues = [
    await user.hueAt([8, 6, 20]),
    await user.hueAt([30, 0, 5]),
    await user.hueAt([52, 6, 20]),
  ];
  assert.deepEqual(hues, ["green", "grey", "green"]);
});

await story("two STEP revisions give an impact report", async (user) => {
  const source = await modelOf("round_slot");
  const step = async () => {
    const { content } = await rig.client.models.export({ ...source.key, format: Format.STEP });
    // As from a program that names nothing.
    return Buffer.from(content)
      .toString()
      .replace(/'(solid|face|edge|vertex):[^']*'/g, "''");
  };
  await source.edit([{ suppress: { feature: "blend" } }]);
  const slotted = await step();
  await source.edit([{ suppress: { feature: "slot" } }]);

  await user.page.goto(rig.url);
  await user.drop({ "a.step": await step() });
  await user.lookAtPart();
  await user.press("Tags", "tab");
  for (const point of [
    [30, 20, 20],
    [60, 20, 10],
  ] as const) {
    await user.click([...point]);
    await user.press("Add tag");
  }
  await user.drop({ "b.step": slotted });
  await user.press("Next revision");
  const report = await user.read('[aria-label="Impact report"]');
  assert.match(
    report,
    /2 tags: 0 to review, 1 carried along, 1 unchanged\..* Flatness 0.05 mm Split/,
  );
  assert.match(await user.read(".legend"), /1 split 1 added 2 changed/);
  await user.lookAtPart();
  assert.deepEqual(
    [await user.hueAt([30, 20, 20]), await user.hueAt([60, 20, 10])],
    ["orange", "grey"],
  );

  await user.drop({ "b.step": slotted, "a.step": await step() });
  await user.page.getByText("The model has no tags").waitFor();
  assert.match(await user.read('[aria-label="Impact report"]'), /6 faces: 1 to review, 2 carried/);
  assert.match(await user.read(".legend"), /1 split/);
});

await story("features are added on the selection, mended and audited", async (user) => {
  await user.openExample("Round slot");
  const volume = async () => (await user.model()).revision.volume;
  const before = await volume();
  await user.click([50, 10, 20]);
  await user.page.getByLabel("Size, mm").fill("4");
  await user.press("Hole");
  assert.ok(Math.abs(before - (await volume()) - Math.PI * 4 * 20) < 1e-3);
  await user.click([60, 0, 10]);
  await user.page.getByLabel("Size, mm").fill("2");
  await user.press("Chamfer");
  assert.ok(Math.abs(before - (await volume()) - Math.PI * 4 * 20 - 2 * 20) < 1e-3);

  await user.pull("x", 4);
  await user.letGo();
  assert.match(await user.read('li[aria-label="blend"]'), /^blend fillet Failed .* is gone/);
  await user.press("Mend its references");
  await user.press(`Use ${RIM}`);
  assert.equal(await user.read('li[aria-label="blend"]'), "blend fillet OK");

  await user.press("Audit", "tab");
  await user.page.getByLabel("Vary").selectOption("x");
  await user.page.getByLabel("to", { exact: true }).fill("20");
  await user.page.getByLabel("from", { exact: true }).fill("-20");
  await user.press("Run the audit");
  assert.match(await user.read(".entries"), /blend loses its edge for x < -8/);
  assert.ok((await user.page.locator(".map g.lost rect").count()) > 0);
});

await story("bad files and other people's edits are told of, and ids stay text", async (user) => {
  const id = "<img src=x>";
  const part = JSON.stringify(example("round_slot")).replace('"blend"', JSON.stringify(id));
  await user.page.goto(rig.url);
  await user.drop({ "part.json": part });
  await user.lookAtPart();
  assert.match(await user.read(".features"), /<img src=x> fillet OK$/);

  await user.drop({ "notes.txt": "Buy bolts." });
  assert.match(await user.read("[role=alert]"), /^Opening notes.txt failed: it is no STEP/);
  await user.drop({ "typo.json": '{"featurs": []}' });
  await user.page.getByText(/typo.json failed: .*featurs.* Did you mean "features"/).waitFor();
  await user.drop({ "comma.json": '{\n"features": []\n"version": 1}' });
  await user.page.getByText(/comma.json failed: .*not valid JSON in line 3/).waitFor();

  await (await user.model()).set({ w: 70 });
  await user.press("Build slot", "checkbox");
  assert.match(await user.read("[role=alert]"), /Someone else has changed this model/);
  assert.ok(await user.page.getByLabel("Build slot").isChecked());
  await user.press("Go to the newest");
  assert.equal(await user.page.getByLabel("Value of w").inputValue(), "70");
});

await story(
  "a document opens as Windows saves it, as a revision too, and is deleted",
  async (user) => {
    const text = JSON.stringify(example("round_slot"));
    await user.page.goto(rig.url);
    await user.drop({ "part.json": `\ufeff${text.replace('"CUT"', '"cut"')} // A slot.` });
    await user.lookAtPart();
    await user.drop({ "PART.JSON": Buffer.from(`\ufeff${text.replace(":60", ":70")}`, "utf16le") });
    await user.press("Next revision");
    const model = await user.model();
    assert.equal(model.key.revision, 2);
    assert.equal((await model.pick(Kind.FACE, [70, 20, 10])).measure.toFixed(), "800");

    await user.page.goto(rig.url);
    await user.page.getByLabel("Delete part.json").click();
    await user.press("Delete");
    await assert.rejects(rig.client.openModel(model.key.modelId), { code: Code.NotFound });
  },
);

await story(
  "the keys turn the part, and a feature goes in where it is rolled back to",
  async (user) => {
    await user.openExample("Round slot");
    await user.press("Roll back to block");
    assert.match(await user.read(".figures"), /^6 faces · 12 edges$/);
    await user.click([60, 20, 20]);
    await user.press("Fillet");
    await user.press("Roll forward");
    const { features } = (await user.model()).revision;
    assert.deepEqual(features.map(({ id }) => id).slice(1, 4), ["block", "fillet1", "round"]);

    await user.page.keyboard.press("4");
    await user.page.locator("canvas").click();
    await user.settle();
    assert.equal(await user.read(".card .name"), "face:block.side(right)");
    await user.page.keyboard.press("Escape");
    await user.page.locator(CARD).waitFor({ state: "detached" });
  },
);

await story("a token is asked for when the server wants one, and then sent", async (user) => {
  await user.page.route("**/toponym.v1.*/*", (route) =>
    route.request().headers().authorization === "Bearer right"
      ? route.continue()
      : route.fulfill({ status: 401, json: { code: "unauthenticated" } }),
  );
  await user.page.goto(rig.url);
  await user.page.locator(".cards").getByText("Round slot").click();
  for (const [token, text] of [
    ["wrong", "asks for a token"],
    ["right", "refused that token"],
  ] as const) {
    await user.page.getByText(text).waitFor();
    await user.page.getByLabel("Token").fill(token);
    await user.page.keyboard.press("Enter");
  }
  await user.lookAtPart();
  await user.page.keyboard.press("n");
  assert.match(await user.read(STATUS), /^Found .* Face · plane/);
  assert.doesNotMatch(user.page.url(), /right/);
});

await test("glTF is valid, and three.js finds each entity by its name", async () => {
  const model = await modelOf("bearing_bracket");
  const { content } = await rig.client.models.export({ ...model.key, format: Format.GLTF });
  assert.deepEqual((await validator.validateBytes(content)).issues.messages, []);
  const { scene } = await new GLTFLoader().parseAsync(new Uint8Array(content).buffer, "");
  const mesh = await model.mesh();
  for (const kind of ["faces", "edges", "vertices"] as const) {
    const read = scene.getObjectByName(kind)?.children.map(({ userData }) => userData);
    assert.deepEqual(
      read,
      mesh[kind].map(({ id, name }) => ({ id, name })),
    );
  }
  const { min, max } = new Box3().setFromObject(scene);
  const millimetres = [...min, ...max].map((metres) => Math.round(metres * 1000) + 0);
  assert.deepEqual(millimetres, [-50, 0, -64, 50, 68, 0]);
});

await rig.stop();
