"""The files that make_files.py has made, and ways to alter them in memory."""
import base64
import io
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from connect import ApiTest

FILES = Path(__file__).resolve().parent / "files"
BRACKET, ELLIPSOID, GALLERY = (FILES / f"{name}.FCStd"
                               for name in ("bracket", "ellipsoid", "gallery"))


def zipped(entries):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in entries.items():
            archive.writestr(name, data)
    return content.getvalue()


class Sample:
    """A file whose objects are found by their labels."""

    def __init__(self, path):
        with zipfile.ZipFile(path) as archive:
            self.entries = {name: archive.read(name) for name in archive.namelist()}
        self.root = ElementTree.fromstring(self.entries["Document.xml"])

    def object(self, label):
        return self.root.find(
            f"ObjectData/Object/Properties/Property[@name='Label']"
            f"/String[@value='{label}']/../../..")

    def name(self, label):
        return self.object(label).get("name")

    def value(self, label, name):
        return self.object(label).find(f"Properties/Property[@name='{name}']")[0]

    def set(self, label, **values):
        """A value is a flag, a number, or XML. None takes the property away."""
        properties = self.object(label).find("Properties")
        for name, value in values.items():
            for old in properties.findall(f"Property[@name='{name}']"):
                properties.remove(old)
            if value is None:
                continue
            tag = {bool: "Bool", int: "Integer", float: "Float"}.get(type(value))
            text = f'<{tag} value="{str(value).lower()}"/>' if tag else value
            properties.append(ElementTree.fromstring(f'<Property name="{name}">{text}</Property>'))
        return self

    def bind(self, label, path, formula):
        engine = self.value(label, "ExpressionEngine")
        ElementTree.SubElement(engine, "Expression", path=path, expression=formula)
        return self

    def content(self):
        return zipped(self.entries | {"Document.xml": ElementTree.tostring(self.root)})


class ImportTest(ApiTest):
    def convert(self, source, **fields):
        content = (source.content() if isinstance(source, Sample)
                   else source if isinstance(source, bytes) else source.read_bytes())
        return self.call("ModelService/ImportFreeCad", content=base64.b64encode(content).decode(),
                         **fields)

    def document(self, source, **fields):
        """Of an import that has nothing to report."""
        imported = self.convert(source, **fields)
        self.assertEqual((imported.get("findings"), imported.get("complete")), (None, True))
        return imported["document"]

    def findings(self, source, **fields):
        return "\n".join(f"{one['feature']} {one['kind']} {one['message']}"
                         for one in self.convert(source, **fields).get("findings", []))


def feature(document, id):
    [found] = [one for one in document["features"] if one["id"] == id]
    return found
