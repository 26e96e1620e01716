"""Files that are damaged, foreign, too large, or that point at things outside themselves."""
import struct

from samples import BRACKET, ImportTest, Sample, zipped


def announcing(size, content):
    """The archive, with this unpacked size for each entry in its directory."""
    content, start = bytearray(content), 0
    while (start := content.find(b"PK\x01\x02", start) + 1) > 0:
        struct.pack_into("<I", content, start + 23, size)
    return bytes(content)


class RefusalTest(ImportTest):
    def test_each_cause_is_named(self):
        whole = BRACKET.read_bytes()
        text = Sample(BRACKET).entries["Document.xml"]
        entity = b'<!DOCTYPE d [<!ENTITY e SYSTEM "neighbour.txt">]><Document>&e;</Document>'
        for cause, content in (
                ("the file is empty", b""),
                ("not a ZIP archive", b"ISO-10303-21;"),
                ("truncated or damaged", whole[:len(whole) // 2]),
                ("cannot unpack Document.xml", whole[:200] + bytes(40) + whole[240:]),
                ("has no Document.xml", zipped({"word/document.xml": "<w/>"})),
                (r"Document.xml: .* at byte \d+", zipped({"Document.xml": text[:5000]})),
                ("it is no FreeCAD document", zipped({"Document.xml": "<html/>"})),
                ("it has a DOCTYPE", zipped({"Document.xml": entity})),
                ("no PartDesign body", zipped({"Document.xml": "<Document><Objects/></Document>"})),
                ("an entry .* limit of 128 MiB", announcing(129 << 20, whole)),
                ("the archive unpacks .* limit of 1024 MiB",
                 announcing(100 << 20, zipped({str(n): "" for n in range(11)}))),
                ("cannot unpack Document.xml", announcing(100, whole)),
                ("50001 entries", zipped({str(n): "" for n in range(50001)}))):
            with self.subTest(cause), self.refused(f"invalid_argument: .*{cause}"):
                self.convert(content)


class DamageTest(ImportTest):
    def test_a_shape_is_only_ever_read_from_the_archive(self):
        sample = Sample(BRACKET)
        shape = sample.value("Corner", "Shape")
        shape.set("file", str(self.save("corner.brp", sample.entries[shape.get("file")])))
        self.assertRegex(self.findings(sample), "^Corner UNCONVERTED .*corner.brp: it is missing")

    def test_a_shape_that_is_cut_short(self):
        sample = Sample(BRACKET)
        entry = sample.value("Corner", "Shape").get("file")
        sample.entries[entry] = sample.entries[entry][:len(sample.entries[entry]) // 2]
        self.assertRegex(self.findings(sample), "^Corner UNCONVERTED .*empty or damaged")

    def test_a_script_is_not_run(self):
        sample = Sample(BRACKET).set("Corner", Proxy='<Python module="addon" class="Feature"/>')
        entry = sample.root.find(f"Objects/Object[@name='{sample.name('Corner')}']")
        entry.set("type", "PartDesign::FeaturePython")
        self.assertEqual(self.findings(sample),
                         "Corner UNCONVERTED it is made by a script, and none is ever run")

    def test_a_profile_in_another_file(self):
        link = f'<XLink file="other.FCStd" name="{Sample(BRACKET).name("Spot")}"/>'
        self.assertRegex(self.findings(Sample(BRACKET).set("Größe 8", Profile=link)),
                         "^Größe_8 UNCONVERTED it has no profile in this file")

    def test_links_that_run_in_a_circle(self):
        sample = Sample(BRACKET)
        sample.value("Spot", "Support")[0].attrib.update(obj=sample.name("Spot"), sub="")
        self.assertRegex(self.findings(sample), "^Spot SIMPLIFIED it no longer follows its support")

    def test_constraints_on_curves_that_are_not_there(self):
        for number in ("7", "-9", "2147483647", "-2147483648"):
            sample = Sample(BRACKET)
            sample.value("Spot", "Constraints")[0].set("First", number)
            self.assertEqual(self.findings(sample),
                             "Spot SIMPLIFIED radius is left out: its curve is missing")
