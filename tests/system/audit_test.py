"""Audits of a block 60 wide, whose slot of radius r at x has rims at x - r and x + r."""
import re
import signal
from xml.etree import ElementTree

from google.protobuf import symbol_database

import harness
from connect import ApiTest, envelope, read_messages
from harness import PATIENCE, ROUND_SLOT, round_slot, without_fillet
from stock_grpc import GrpcApi

AUDIT = "FamilyService/Audit"
SVG = "{http://www.w3.org/2000/svg}"


def over(parameter, start, end, samples=3):
    return {"parameter": parameter, "from": start, "to": end, "samples": samples}


def notched_block():
    """The slot is under the top, and breaks through it and the rounded front edge for z > 12."""
    document = round_slot()
    document["parameters"]["z"] = 9
    document["features"][2]["sketch"]["curves"][0]["circle"]["center"] = ["x", "z"]
    document["features"][4]["fillet"] = {"radius": 0.1, "edges": [{"at": [5, 0, 20]}]}
    return document


class Streaming:
    def audit(self, *ranges, **fields):
        return self.call.stream(AUDIT, modelId=self.model, ranges=list(ranges), **fields)

    def test_progress_and_then_the_boundary(self):
        self.create(round_slot())
        *events, last = self.audit(over("x", 2, 40))
        report = last["report"]
        done = [event["progress"].get("done", 0) for event in events]
        self.assertEqual(sorted(done), done)
        self.assertEqual(set(done), set(range(report["variants"])))
        self.assertNotIn("passed", report)
        [lost] = [finding for finding in report["findings"] if finding["outcome"] == "LOST"]
        self.assertEqual(lost["message"], "blend loses its edge for x < 8.00")
        self.assertEqual(lost["subject"]["path"], "fillet.edges[0]")
        self.assertEqual(lost["stretches"],
                         [{"parameter": "x", "from": 2, "to": 8, "toIsBoundary": True}])
        self.assertEqual(self.ask("ModelService/GetModel")["model"]["newestRevision"], 1)

    def test_a_refusal_ends_the_stream(self):
        self.create(round_slot())
        with self.refused(r'invalid_argument: ranges\[1\].parameter: .*r, w, x'):
            list(self.audit(over("x", 0, 1), over("R", 0, 1)))
        with self.refused(r"invalid_argument: names\[0\]"):
            list(self.audit(over("x", 0, 1), names=["rubbish"]))
        with self.refused(r"invalid_argument: families\[0\].essential\[0\]"):
            list(self.audit(over("x", 0, 1), families=[{"essential": ["rubbish"]}]))

    def test_it_stops_when_its_client_leaves(self):
        self.create(round_slot())
        events = self.audit(over("x", 20, 40, samples=10_000))
        next(events)
        events.close()
        self.assertEqual(self.server.await_log(r"Audit (\w+) in")[1], "CANCELLED")

    def test_it_lets_other_calls_through_and_the_server_stop(self):
        self.create(round_slot())
        events = self.audit(over("x", 20, 40, samples=10_000))
        next(events)
        other = self.Api(self, self.server)
        self.assertEqual(other("ModelService/Regenerate", modelId=self.model)["revision"]["number"],
                         2)
        self.server.process.send_signal(signal.SIGTERM)
        with self.refused("unavailable"):
            list(events)
        self.assertEqual(self.server.process.wait(PATIENCE), 0)


class GrpcTest(Streaming, ApiTest):
    Api = GrpcApi


class ConnectTest(Streaming, ApiTest):
    def findings(self, *ranges, **fields):
        *_, last = self.audit(*ranges, **fields)
        return last["report"]["findings"]

    def test_binary_messages(self):
        self.create(round_slot())
        kind = symbol_database.Default().GetSymbol
        request = kind("toponym.v1.AuditRequest")(model_id=self.model, ranges=[over("x", 20, 40)])
        response = self.call.post(AUDIT, "application/connect+proto",
                                  envelope(request.SerializeToString()))
        *_, last = read_messages(response)
        self.assertTrue(kind("toponym.v1.AuditResponse").FromString(last).report.passed)

    def test_a_request_that_is_no_stream(self):
        with self.refused(r"Send one of application/connect\+json"):
            self.call(AUDIT)
        for cause, body in [("in an envelope", b""), ("in an envelope", b'{"modelId": "m"}'),
                            ("in an envelope", envelope(b"{}") * 2),
                            ("is compressed, but there is no header", envelope(b"{}", flags=1))]:
            with self.refused(cause):
                list(read_messages(self.call.post(AUDIT, "application/connect+json", body)))

    def test_a_reference_that_splits_is_found_though_its_feature_is_ok(self):
        self.create(notched_block())
        [split] = [finding for finding in self.findings(over("z", 9, 19))
                   if finding["outcome"] == "SPLIT"]
        self.assertEqual(split["message"], "in blend, its edge splits for z > 12.00")
        self.assertNotIn("loss", split)

    def test_a_feature_that_fails_by_itself(self):
        self.create(without_fillet())
        messages = [finding["message"] for finding in self.findings(over("r", -4, 8))]
        self.assertIn("round fails for r < 0.00", messages)

    def test_stored_families_are_watched_unless_others_are_given(self):
        self.create(without_fillet())
        rim = self.pick("EDGE", [38, 20, 20])
        self.call("FamilyService/CreateFamily",
                  family={"modelId": self.model, "id": "rimmed", "essential": [rim]})
        named, essential = self.findings(over("x", 30, 56), names=[rim])
        self.assertEqual(named["message"], f"{rim} is lost for x > 52.00")
        self.assertEqual(essential["subject"],
                         {"kind": "ESSENTIAL", "name": rim, "family": "rimmed"})
        self.assertEqual(essential["stretches"], named["stretches"])
        given = self.findings(over("x", 30, 56), families=[{}])
        self.assertEqual({finding["subject"]["family"] for finding in given}, {"families[0]"})
        self.assertIn("SURPLUS", [finding["outcome"] for finding in given])


class CommandTest(harness.CommandTest):
    def test_only_a_loss_is_a_no(self):
        self.assertEqual(self.toponym("audit", ROUND_SLOT, "--range", "x=20:40:3").stdout,
                         "0 losses and 0 other findings in 3 variants.\n")
        text = self.toponym("audit", ROUND_SLOT, "--range", "x=2:40:3:0.5", code=1).stdout
        self.assertRegex(text, r"LOST +blend loses its edge for x < 8.0\n")

    def test_a_split_is_a_no_only_if_strict_or_essential(self):
        document = notched_block()
        del document["features"][-1]
        audit = ["audit", self.save("part.json", document), "--range", "z=9:19:2:1"]
        self.assertIn("face:block.end splits for z > 12\n",
                      self.toponym(*audit, "face:block.end").stdout)
        self.toponym(*audit, "face:block.end", "--strict", code=1)
        self.toponym(*audit, "--essential", "face:block.end", code=1)

    def test_the_map_shows_where_the_rim_leaves_the_block(self):
        part = self.save("part.json", without_fillet())
        rim = self.toponym("pick", part, "edge", "22,20,20", "--bare").stdout.strip()
        report = self.answer("audit", part, rim, "--range", "x=1:21:3:0.1", "--range",
                             "r=4:12:3:0.1", "--map", "map.svg", code=1)
        self.assertEqual(report["findings"][0]["message"],
                         f"{rim} is lost for x < 4.0 at r = 4; ...; x < 12.0 at r = 12")

        svg = ElementTree.parse(self.folder / "map.svg")
        frame = svg.find(f"{SVG}rect[@fill='none']")
        [region] = svg.iter(f"{SVG}path")
        area = 0
        for polygon in region.get("d").split("M"):
            corners = [(float(x), float(y)) for x, y in re.findall(r"([\d.]+) ([\d.]+)", polygon)]
            area += abs(sum(a[0] * b[1] - a[1] * b[0]
                            for a, b in zip(corners, corners[1:] + corners[:1]))) / 2
        # x < r is on average (8 - 1) / 20 of the width.
        self.assertAlmostEqual(area / float(frame.get("width")) / float(frame.get("height")), 0.35,
                               places=2)
