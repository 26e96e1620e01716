"""What each verb of the toponym command does."""
import json
import struct

import harness
from harness import ROUND_SLOT, round_slot, without_fillet

RIGHT_RIM = "38,20,20"


class BuildTest(harness.CommandTest):
    def test_prints_a_table_and_the_totals(self):
        table = self.toponym("build", ROUND_SLOT).stdout
        self.assertRegex(table, r"(?m)^blend +fillet +OK +edge:")
        self.assertIn("1 solid, 9 faces, 21 edges, 14 vertices", table)

    def test_json_is_the_same_in_every_run(self):
        revision = self.answer("build", ROUND_SLOT)
        self.assertEqual(revision["faceCount"], 9)
        self.assertEqual(self.answer("build", "-", stdin=ROUND_SLOT.read_bytes()), revision)

    def test_set_takes_numbers_and_expressions(self):
        revision = self.answer("build", "--set", "x=45", "--set", "r = x/9", ROUND_SLOT)
        self.assertEqual(revision["document"]["parameters"], {"w": 60, "x": 45, "r": "x/9"})

    def test_a_pick_is_bound_before_set_moves_it(self):
        document = round_slot()
        document["features"][-1]["fillet"]["edges"] = [{"at": [22, 20, 20]}]
        revision = self.answer("build", self.save("fixed.json", document), "--set", "x=45")
        self.assertEqual(revision["features"][-1]["status"], "OK")

    def test_a_failed_feature_is_a_no(self):
        table = self.toponym("build", ROUND_SLOT, "--set", "x=4", code=1).stdout
        self.assertRegex(table, r"blend +fillet +FAILED +.*slot")
        listing = self.toponym("names", ROUND_SLOT, "--set", "x=4", code=1)
        self.assertIn('"blend" failed', listing.stderr)
        self.assertIn("face:block.end", listing.stdout)

    def test_saves_a_document_in_place(self):
        part = self.save("part.json", round_slot())
        revision = self.answer("build", part, "-o", part)
        self.assertEqual(json.loads(part.read_text()), revision["document"])
        self.assertEqual(self.answer("names", part), self.answer("names", ROUND_SLOT))


class NamingTest(harness.CommandTest):
    def right_rim(self):
        return self.toponym("pick", ROUND_SLOT, "edge", RIGHT_RIM, "--bare").stdout.strip()

    def test_names_lists_one_kind(self):
        faces = self.answer("names", ROUND_SLOT, "--kind", "Faces")["entities"]
        self.assertEqual([face["kind"] for face in faces], ["FACE"] * 9)
        bare = self.toponym("names", ROUND_SLOT, "--kind", "face", "--bare").stdout
        self.assertEqual(bare.splitlines(), [face["name"] for face in faces])

    def test_every_point_in_the_table_picks_its_entity(self):
        table = self.toponym("names", ROUND_SLOT, "--kind", "edge").stdout
        rows = [line.split(maxsplit=6) for line in table.splitlines()[1:]]
        picked = self.toponym("pick", ROUND_SLOT, "edge", *[row[5] for row in rows], "--bare")
        self.assertEqual(picked.stdout.splitlines(), [row[6] for row in rows])

    def test_pick_takes_three_words_and_negative_numbers(self):
        for point in (["-0.2,20,10"], ["-0.2", "20", "10"]):
            picked = self.toponym("pick", ROUND_SLOT, "face", *point, "--tolerance", ".5", "--bare")
            self.assertEqual(picked.stdout, "face:block.side(left)\n")

    def test_resolve_follows_an_edit(self):
        [found] = self.answer("resolve", ROUND_SLOT, self.right_rim(), "--set",
                              "x=45")["resolutions"]
        self.assertEqual(found["status"], "FOUND")
        self.assert_near(found["entities"][0]["centroid"], [53, 20, 20])

    def test_resolve_says_why_not(self):
        text = self.toponym("resolve", ROUND_SLOT, self.right_rim(), "rubbish", "--set", "x=56",
                            code=1).stdout
        self.assertRegex(text, r"DELETED +edge:.*\n +\S.*slot.*\nUNKNOWN +rubbish\n +\S")

    def test_resolve_reads_names_as_any_shell_saves_them(self):
        names = self.toponym("names", ROUND_SLOT, "--bare").stdout
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            saved = names.replace("\n", " \r\n\r\n").encode(encoding)
            again = self.toponym("resolve", ROUND_SLOT, "--names", "-", "--bare", stdin=saved)
            self.assertEqual(again.stdout, names)

    def test_classify_by_parameters(self):
        self.assertTrue(self.answer("classify", ROUND_SLOT, "--set", "x=45")["member"])
        rim = self.right_rim()
        verdict = self.answer("classify", ROUND_SLOT, rim, "--set", "x=56", code=1)
        self.assertEqual([missing["name"] for missing in verdict["missing"]], [rim])

    def test_classify_another_document(self):
        plain = self.save("plain.json", without_fillet())
        question = ["classify", plain, "face:block.start", "--candidate", ROUND_SLOT]
        self.assertEqual(self.toponym(*question).stdout, "A member of the family.\n")
        self.assertRegex(self.toponym(*question, "--exact", code=1).stdout, "SURPLUS +face:blend")


class FilesTest(harness.CommandTest):
    def test_a_step_file_has_the_same_names_whatever_it_is_called(self):
        self.toponym("export", ROUND_SLOT, "part.STP")
        self.assertAlmostEqual(self.answer("build", "part.STP")["volume"],
                               self.answer("build", ROUND_SLOT)["volume"], places=3)
        copy = self.save("no ending, 孔", (self.folder / "part.STP").read_bytes())
        self.assertEqual(self.answer("names", copy), self.answer("names", "part.STP"))

    def test_a_saved_document_finds_its_step_file_from_another_folder(self):
        for name in ("in", "out"):
            (self.folder / name).mkdir()
        self.toponym("export", ROUND_SLOT, "in/part.step")
        saved = self.folder / "out/part.json"
        self.toponym("build", "in/part.step", "-o", saved)
        self.assertEqual(json.loads(saved.read_text())["features"][0]["importStep"]["file"],
                         "../in/part.step")
        self.assertEqual(self.answer("names", saved), self.answer("names", "in/part.step"))

    def test_stl_is_finer_with_a_smaller_tolerance(self):
        counts = []
        for tolerance in ("0.5", "0.001"):
            self.toponym("export", ROUND_SLOT, "-o", "mesh", "--format", "stl", "--tolerance",
                         tolerance)
            content = (self.folder / "mesh").read_bytes()
            counts += struct.unpack_from("<I", content, 80)
            self.assertEqual(len(content), 84 + 50 * counts[-1])
        self.assertLess(*counts)

    def test_export_to_standard_output(self):
        for file in ("-", "/dev/stdout"):
            text = self.toponym("export", ROUND_SLOT, file, "--format", "step").stdout
            self.assertRegex(text, r"(?s)\AISO-10303-21;.*END-ISO-10303-21;\s*\Z")

    def test_documents_as_people_save_them(self):
        text = ROUND_SLOT.read_text()
        forms = {
            "mark": text.encode("utf-8-sig"),
            "utf-16": text.replace("\n", "\r\n").encode("utf-16"),
            "utf-16 without a mark": text.encode("utf-16-be"),
            "comments": ("// A block.\n" + text.replace('"features"', '/**/"features"')).encode(),
            "case": text.replace('"CUT"', '"cut"').replace('"XZ"', '"xz"').encode(),
            "quotes": text.replace('"length": 20', '"length": "20"').encode(),
            "snake case": text.replace('"length"', '"back_length": 0, "length"').encode(),
        }
        clean = self.answer("names", ROUND_SLOT)
        for form, content in forms.items():
            with self.subTest(form):
                self.assertNotEqual(content, text.encode())
                self.assertEqual(self.answer("names", self.save("saved.json", content)), clean)

    def test_ids_in_any_script_line_up_and_cannot_move_the_cursor(self):
        text = ROUND_SLOT.read_text().replace('"block"', '"方块"').replace('"slot"', r'"\u001b[H"')
        table = self.toponym("build", self.save("wide.json", text.encode())).stdout
        self.assertIn("\n方块     extrude", table)
        self.assertIn("\n\\x1B[H   extrude", table)
