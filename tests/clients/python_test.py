"""The wheel, installed as the integrator's tutorial says."""
from pathlib import Path

from pages import PageTest

PYTHON = "venv/bin/python"


class PythonClientTest(PageTest):
    def test_tutorial_story_and_calls(self):
        self.assertEqual(self.follow("docs/tutorial_plm.md"), 3)
        self.tell_story("client/python/README.md", "story.py", PYTHON)
        self.save("calls.py", Path(__file__).with_name("python_calls.py").read_text())
        self.shell(f"{PYTHON} -m unittest calls")
