// Usage: node screenshot.js FILE.png
//
// Takes the manual's picture: the bracket's crown is selected, and then a slit cuts it in two.
import { Rig } from "./rig";

const rig = await Rig.start();
try {
  const user = await rig.newUser({
    viewport: { width: 1280, height: 720 },
    deviceScaleFactor: 1.5,
  });
  await user.openExample("Bearing bracket");
  await user.press("Build slit", "checkbox");
  await user.press("Tags", "tab");
  await user.click([-8.5, 28, 37.5]);
  await user.page.getByLabel("Kind").selectOption("Diameter");
  await user.page.getByLabel("Nominal").fill("24");
  await user.page.getByLabel("±").fill("0.02");
  await user.press("Add tag");
  await user.press("Selection", "tab");
  await user.click([0, 32, 68]);
  await user.press("Build slit", "checkbox");
  await user.page.mouse.move(...(await user.placeOf([22, 21, 30])));
  await user.page.screenshot({ path: process.argv[2] });
} finally {
  await rig.stop();
}
