"""The toponym command says what is wrong, and harms nothing."""
import gzip
import re

import harness
from harness import ROUND_SLOT, round_slot


class ErrorsTest(harness.CommandTest):
    def assert_refused(self, cause, *arguments, **options):
        with self.subTest(arguments):
            result = self.toponym(*arguments, code=2, **options)
            self.assertEqual(result.stdout, "")
            self.assertRegex(result.stderr, f"(?s)^toponym: .*{cause}")

    def test_every_command_has_help_with_an_example(self):
        overview = self.toponym("--help").stdout
        commands = re.findall(r"(?m)^  (\w+)  ", overview)
        self.assertEqual(commands, [
            "build", "import", "names", "pick", "resolve", "explain", "translate", "lineage",
            "diff", "classify", "family", "audit", "tags", "tag", "impact", "watch", "solver",
            "export", "save", "load"])
        for command in commands:
            self.assertIn(f"Examples:\n  toponym {command} ", self.toponym(command, "-h").stdout)
        self.assertEqual(self.toponym(code=2).stderr, overview)
        self.assertRegex(self.toponym("--version").stdout, r"^toponym \d+\.\d+\.\d+\n")

    def test_wrong_arguments(self):
        self.assert_refused('Did you mean "resolve"', "reslove", ROUND_SLOT)
        self.assert_refused("PART is required", "names")
        for cause, verb, *arguments in [
            ("--sett", "build", "--sett", "x=1"),
            ("expected NAME=VALUE", "build", "--set", "x"),
            ("not valid in UTF-8", "build", "--set", b"\xe9=1"),
            ("--keep needs --server", "build", "--keep"),
            ("use `toponym export`", "build", "-o", "part.step"),
            ("HOST:PORT", "build", "--server", "http://127.0.0.1:0"),
            ('"rim" is no kind', "names", "--kind", "rim"),
            ("expected a point", "pick", "edge", "1,2"),
            ("expected a point", "pick", "edge", "1,5", "2,5", "3,5"),
            ("expected a point", "pick", "edge", "1,2,nan"),
            ("a positive number", "pick", "edge", "1,2,3", "--tolerance", "0"),
            ("give a NAME", "resolve"),
            ("there is no name", "resolve", "--names", "-"),
            ("give the variant", "classify"),
            ("expected NAME=FROM:TO", "audit", "--range", "x=0..60"),
            ("--map needs two ranges", "audit", "--range", "x=0:9", "--map", "map.svg"),
            ("no folder gone", "audit", "--range", "x=0:9", "--range", "r=1:9", "--map", "gone/m"),
            ("need --server", "classify", "--family", "model/id"),
            ("--accept requires --previous", "build", "--accept", "a=b"),
            ('--match: .*"knownAs"', "build", "--match", '{"knownas": "a"}'),
            ('--to: .*Did you mean "kaist-xml"', "translate", "face:a.end", "--to", "kaistxml"),
            ("give the edit", "diff"),
            ("Give --format", "export", "part.obj"),
        ]:
            self.assert_refused(cause, verb, ROUND_SLOT, *arguments)

    def test_unreadable_parts(self):
        self.assert_refused("gone.json: No such file", "build", "gone.json")
        self.assert_refused("Is a directory", "build", self.folder)
        text = ROUND_SLOT.read_bytes()
        for cause, content in [
            ("the file is empty", b"\r\n"),
            ("a compressed archive", gzip.compress(text)),
            ("neither a JSON document nor a STEP file", b"solid mesh\n"),
            ("ends too early", text[:200]),
            (r'features\[1\].extrude.lenght: .*"length"', text.replace(b"length", b"lenght")),
            (r"features\[0\].importStep.file: .*gone.step: No such file",
             {"features": [{"id": "a", "importStep": {"file": "gone.step"}}]}),
        ]:
            self.assert_refused(f"bad.json: .*{cause}", "build", self.save("bad.json", content))

    def test_what_the_server_refuses(self):
        document = round_slot()
        document["features"][1]["id"] = "outline"
        self.assert_refused(r"twice.json: .*features\[1\].id", "build",
                            self.save("twice.json", document))
        self.assert_refused("--set: .*width", "build", ROUND_SLOT, "--set", "width=3")
        self.assert_refused("edge", "pick", ROUND_SLOT, "edge", "100,100,100")

    def test_a_truncated_step_file_fails_and_leaves_the_old_export(self):
        self.toponym("export", ROUND_SLOT, "whole.step")
        whole = (self.folder / "whole.step").read_bytes()
        half = self.save("half.step", whole[:len(whole) // 2])
        self.assertIn('"part" failed', self.toponym("names", half, code=1).stderr)
        self.assert_refused('"part" failed', "export", half, "whole.step")
        self.assertEqual((self.folder / "whole.step").read_bytes(), whole)

    def test_an_export_never_replaces_its_own_source(self):
        source = self.save("part.step", b"ISO-10303-21;")
        self.assert_refused("Write to another file", "export", "part.step", source)
        self.assertEqual(source.read_bytes(), b"ISO-10303-21;")

    def test_an_output_that_cannot_be_written(self):
        self.assert_refused("cannot write gone/part.stl", "export", ROUND_SLOT, "gone/part.stl")

    def test_no_server(self):
        self.assert_refused("no answer from a gRPC server at unix:", "build", ROUND_SLOT,
                            "--server", f"unix:{self.folder}/nobody")
        self.assert_refused("cannot start a private server: .*gone", "build", ROUND_SLOT,
                            env={"TOPONYMD": str(self.folder / "gone")})
