"""Writing and reading tags, and where their policies put them after an edit."""
import json
import math

import harness
from tagging import (BORE, BOTTOM, LEDGE, LEFT, LOSE, MERGE, RIGHT, SPLIT, TOP, TagTest, condition,
                     dimension, note, on, targets, tolerance)


def areas(placement):
    return [round(entity["measure"]) for entity in placement.get("entities", [])]


class Keeping(TagTest):
    def ids(self, **wanted):
        return [tag["id"] for tag in self.listed(filter=wanted)]

    def test_every_kind_is_kept_across_a_restart(self):
        written = self.add(
            on(BOTTOM, datum={"label": "A"}),
            on(LEFT, datumTarget={"label": "B", "number": 1, "shape": "POINT"}),
            on(BORE, **dimension("DIAMETER", 10, fit="H7")),
            on(TOP, origins=targets(BOTTOM), **dimension("DISTANCE", 0.787, 0.004, unit="inch")),
            on(BORE, **tolerance("POSITION", 0.1, "AB", zone="CYLINDRICAL",
                                 modifiers=["MAXIMUM_MATERIAL"])),
            on(TOP, surfaceFinish={"value": 1.6, "process": "ground"}),
            on(LEFT, **condition("FIXED")),
            on(RIGHT, **condition("FORCE", vector=[0, 0, -2], unit="kN")),
            on(TOP, **condition("PRESSURE", value=3, unit="bar")),
            on(BORE, **condition("TEMPERATURE", value=0, unit="°C")),
            on(LEDGE, **condition("HEAT_FLUX", value=5, unit="kW/m²")),
            on(attributes={"paint": "RAL 5010", "owner": "Zoë"}, externalId="PLM/1"))
        self.assertEqual([tag["summary"] for tag in written], [
            "datum A", "datum target B1", "diameter 10 H7 mm", "distance 0.787 ±0.004 in",
            "position ⌀0.1 mm (maximum material) to A|B", "Ra 1.6 um ground", "fixed",
            "force (0, 0, -2) kN", "pressure 3 bar", "temperature 0 degC", "heat flux 5 kW/m2",
            "owner: Zoë, paint: RAL 5010"])
        self.server.kill()
        self.call = self.Api(self, self.start_server())
        self.assertEqual(self.listed(), written)

    def test_a_pick_or_an_id_becomes_a_name(self):
        [tag] = self.add(note({"at": [5, 5, 20]}))
        self.assertEqual(tag["targets"], targets(TOP))
        [again] = self.add(note({"id": tag["placement"]["entities"][0]["id"]}))
        self.assertEqual(again["targets"], targets(TOP))
        with self.refused(r"invalid_argument: tags\[1\].targets\[0\]"):
            self.add(note({"at": [5, 5, 20]}), note({"at": [5, 5, 99]}))

    def test_a_bad_tag_is_refused_with_its_whole_batch(self):
        self.add(on(BOTTOM, datum={"label": "A"}))
        rim = {"at": [85, 20, 10], "kind": "EDGE"}
        for tag, message in [
                (on(BORE, **tolerance("FLATNESS")), "needs a plane, and .* is a cylinder"),
                (on(TOP, **tolerance("CYLINDRICITY")), "needs a cylinder"),
                (on(TOP, **dimension("DIAMETER", 5)), "needs a round face or a circle"),
                (on(rim, **condition("PRESSURE", value=1)), "needs a face"),
                (on(rim, surfaceFinish={"value": 1}), "needs a face"),
                (on(rim, TOP, **condition("FORCE", vector=[1, 0, 0])), "not by a mixture"),
                (on(TOP, **tolerance("FLATNESS", datums="A")), "takes no datum"),
                (on(TOP, **tolerance("PARALLELISM")), "needs a datum"),
                (on(TOP, **tolerance("PARALLELISM", datums="Z")), 'no datum "Z"'),
                (on(TOP, **tolerance("FLATNESS", -1)), "value: it must be positive"),
                (on(TOP, **tolerance("FLATNESS", unit="N")), "is no unit of length"),
                (on(BORE, **dimension("DIAMETER", 10, plus=0.1, minus=-0.1)), "`minus` is 0.1 too"),
                (on(BORE, **dimension("DIAMETER", 10, fit="Q7")), "no tolerance class"),
                (on(TOP, **dimension("DISTANCE", 20)), "origins: give what"),
                (on(TOP, **condition("FORCE", value=1)), "takes a `vector`"),
                (on(TOP, **condition("TEMPERATURE", value=-1, unit="K")), "absolute zero"),
                (on(**condition("FIXED")), "targets: give"),
                (on(TOP), "it says nothing"),
                (note("rubbish"), "UNKNOWN"),
                (note("face:slot.side(east)"), "DELETED"),
                (note({"id": 999}), "no entity 999"),
                (note({"name": TOP, "id": 1}), "give one of")]:
            with self.subTest(message), self.refused(rf"invalid_argument: tags\[1\].*{message}"):
                self.add(note(TOP), tag)
        self.assertEqual(self.ids(), ["t1"])

    def test_external_ids_are_unique(self):
        self.add(note(TOP, externalId="a"))
        for batch in ["b", "a"], ["c", "c"]:
            with self.refused(r"already_exists: tags\[1\].externalId"):
                self.add(*[note(TOP, externalId=key) for key in batch])
        self.assertEqual(self.ids(), ["t1"])

    def test_updates_go_by_either_id_and_mind_the_version(self):
        [read] = self.add(note(TOP, externalId="a"))
        [tag] = self.update(note(LEFT, externalId="a"))
        self.assertEqual((tag["id"], tag["version"], tag["targets"]), ("t1", 2, targets(LEFT)))
        with self.refused(r"aborted: tags\[0\].version"):
            self.update(read)
        with self.refused(r"not_found: tags\[0\].externalId"):
            self.update(note(TOP, externalId="b"))
        both = self.update(tag | {"title": "new"}, note(TOP, externalId="b"), createMissing=True)
        self.assertEqual([(one["id"], one["version"]) for one in both], [("t1", 3), ("t2", 1)])
        self.assertEqual(self.listed(), both)

    def test_deleting_is_all_or_nothing_and_frees_no_id(self):
        self.add(note(TOP), note(TOP), note(TOP, externalId="c"))
        with self.refused(r"not_found: ids\[1\]"):
            self.ask("TagService/DeleteTags", ids=["t1", "t9"])
        self.ask("TagService/DeleteTags", ids=["t2"], externalIds=["c"])
        self.add(note(TOP, externalId="c"))
        self.assertEqual(self.ids(), ["t1", "t4"])

    def test_filters(self):
        self.add(on(TOP, **tolerance("FLATNESS"), externalId="a"), note(TOP),
                 on(BORE, attributes={"note": "y"}))
        self.regenerate(parameters=SPLIT | LOSE)
        piece = self.pick("FACE", [5, 5, 20])
        self.assertEqual(self.ids(kinds=["ATTRIBUTES"]), ["t2", "t3"])
        self.assertEqual(self.ids(externalIds=["a", "z"]), ["t1"])
        self.assertEqual(self.ids(names=[piece]), ["t1", "t2"])
        self.assertEqual(self.ids(names=[BORE]), ["t3"])
        self.assertEqual(self.ids(states=["SPLIT"], ids=["t2", "t3"]), ["t2"])
        self.assertEqual(self.ids(needsReview=True), ["t3"])
        self.assertEqual(self.ids(needsReview=False), ["t1", "t2"])
        self.assertEqual(self.ids(attributes={"note": "y"}), ["t3"])
        self.assertEqual(self.ids(attributes={"note": ""}), ["t2", "t3"])
        with self.refused(r"invalid_argument: filter.names\[0\]"):
            self.ids(names=["rubbish"])

    def test_pages_stay_on_their_revision(self):
        self.add(*[note(BORE)] * 3)
        first = self.ask("TagService/ListTags", pageSize=2)
        self.regenerate(parameters=LOSE)
        rest = self.ask("TagService/ListTags", pageSize=2, pageToken=first["nextPageToken"])
        self.assertEqual([(tag["id"], tag["placement"]["state"]) for tag in rest["tags"]],
                         [("t3", "ATTACHED")])
        self.assertNotIn("nextPageToken", rest)

    def test_an_arrangement_takes_tags_too(self):
        self.create(json.loads((harness.ROOT / "examples/arrangement_lens.json").read_text()))
        self.add(note(self.pick("FACE", [3, 2, 0])))
        self.regenerate(parameters={"d": 20})
        self.assertEqual(self.impact()["counts"], {"lost": 1, "needsReview": 1})
        self.assertIn("content", self.ask("TagService/Impact", format="HTML"))


class Policies(TagTest):
    def test_the_three_policies_for_a_split(self):
        self.add(note(TOP), note(TOP, onSplit="FIRST_PIECE"), note(TOP, onSplit="REVIEW_SPLIT"))
        placements = self.placements(SPLIT)
        self.assertEqual({placement["state"] for placement in placements}, {"SPLIT"})
        self.assertEqual([areas(one) for one in placements], [[400, 1600], [400], [400, 1600]])
        self.assertEqual([one.get("needsReview") for one in placements], [None, None, True])

    def test_a_force_is_shared_by_area_and_a_pressure_is_not(self):
        self.add(on(TOP, **condition("FORCE", vector=[0, 0, -100])),
                 on(TOP, **condition("PRESSURE", value=2)))
        force, pressure = self.placements(SPLIT)
        self.assert_near(force["shares"], [0.2, 0.8])
        self.assertEqual(areas(pressure), [400, 1600])
        self.assertNotIn("shares", pressure)

    def test_a_merge_spreads_a_tag_and_stops_a_load(self):
        self.add(note(TOP), note(TOP, onMerge="REVIEW_MERGE"),
                 on(TOP, **condition("PRESSURE", value=2)),
                 on(TOP, **condition("HEAT_FLUX", value=2), onMerge="WHOLE_ENTITY"))
        placements = self.placements(MERGE)
        self.assertEqual({placement["state"] for placement in placements}, {"MERGED"})
        self.assertEqual([areas(one) for one in placements], [[round(4000 - 25 * math.pi)]] * 4)
        self.assertEqual([one.get("needsReview") for one in placements], [None, True, True, None])

    def test_a_piece_that_merges_is_a_merge(self):
        self.add(on(TOP, **condition("PRESSURE", value=2)))
        [placement] = self.placements(SPLIT | MERGE)
        self.assertEqual((placement["state"], placement["needsReview"]), ("MERGED", True))

    def test_tags_that_disagree_on_a_merged_face_are_flagged(self):
        self.add(on(TOP, **tolerance("FLATNESS", 0.05)), on(LEDGE, **tolerance("FLATNESS", 0.1)),
                 on(TOP, surfaceFinish={"value": 2.54}),
                 on(LEDGE, surfaceFinish={"value": 100, "unit": "uin"}))
        placements = self.placements(MERGE)
        self.assertEqual([one.get("conflicts") for one in placements], [["t2"], ["t1"], None, None])
        self.assertEqual([one.get("needsReview") for one in placements], [True, True, None, None])
        self.assertIn("it conflicts with t2, flatness 0.1 mm", placements[0]["reason"])
        self.assertFalse(any("conflicts" in one for one in self.placements({"step": 10})))

    def test_a_later_tolerance_conflicts_with_the_one_that_it_may_replace(self):
        self.add(on(TOP, **tolerance("FLATNESS", 0.05)))
        self.regenerate(parameters={"r": 6})
        self.add(on(TOP, **tolerance("FLATNESS", 0.1)))
        self.assertEqual(self.impact()["counts"], {"unchanged": 2, "needsReview": 2})

    def test_a_lost_tag_is_kept_and_returns(self):
        self.add(on(BORE, datum={"label": "A"}),
                 on(TOP, **tolerance("PERPENDICULARITY", datums="A")))
        datum, dependent = self.placements(LOSE)
        self.assertEqual((datum["state"], datum["needsReview"], areas(datum)), ("LOST", True, []))
        self.assertIn("bore", datum["reason"])
        self.assertEqual((dependent["needsReview"], dependent["reason"]),
                         (True, 'its datum "A" needs review'))
        self.update(on(BORE, datum={"label": "A"}, id="t1", title="edited while lost"))
        for placement in self.placements({"x": 70}):
            self.assertEqual(placement["state"], "ATTACHED")
            self.assertNotIn("needsReview", placement)


class Audits(TagTest):
    def findings(self, parameter, start, end):
        span = {"parameter": parameter, "from": start, "to": end, "samples": 2, "tolerance": 1}
        *_, last = self.call.stream("FamilyService/Audit", modelId=self.model, ranges=[span])
        return [(one["message"], one.get("loss", False)) for one in last["report"]["findings"]
                if one["subject"]["kind"] == "TAG"]

    def test_where_a_tag_is_lost(self):
        self.add(note(BORE, title="dowel"), note(TOP))
        self.assertEqual(self.findings("x", 103, 110),
                         [('the tag t1 "dowel" is lost for x > 105', True)])

    def test_a_split_is_a_loss_only_by_the_policy(self):
        self.add(note(TOP), note(TOP, onSplit="REVIEW_SPLIT"))
        self.assertCountEqual(self.findings("floor", 17, 24),
                              [("the tag t1 splits for floor < 20", False),
                               ("the tag t2 splits for floor < 20", True)])
