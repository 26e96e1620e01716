"""The npm package, installed as the front-end tutorial says."""
from harness import ROOT
from pages import PageTest

MODULES = ROOT / "client" / "node_modules"


class TypeScriptClientTest(PageTest):
    def test_tutorial_story_and_types(self):
        self.assertEqual(self.follow("docs/tutorial_front_end.md"), 3)
        self.tell_story("client/typescript/README.md", "story.mjs", "node")
        # If the package's types were missing or `any`, the error that is expected would not come.
        story = (self.work / "story.mjs").read_text()
        (self.work / "story.mts").write_text(story + "// @ts-expect-error\nrim.nmae;\n")
        self.shell(f"{MODULES}/.bin/tsc --noEmit --strict --skipLibCheck --module nodenext "
                   f"--target es2022 --typeRoots {MODULES}/@types --types node story.mts")
