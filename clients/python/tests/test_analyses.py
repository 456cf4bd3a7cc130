"""The commands other than estimate."""

import tempfile
from pathlib import Path

from support import INCOMES, Case, jump

import wlate


class AnalysisTests(Case):
    def test_a_table_has_each_outcome_in_each_subgroup(self):
        with tempfile.TemporaryDirectory() as folder:
            table = wlate.table(self.data, ["y", self.data.age], "z", by="income", bandwidth=0.5, output=Path(folder, "a b.tex"))
            self.assertIn("tabular", Path(folder, "a b.tex").read_text())
        rows = table.estimates.dropna(subset="group")
        self.assertEqual((6, INCOMES, self.data.income.dtype), (len(rows), list(rows.group.unique()), rows.group.dtype))
        for row in rows.itertuples():
            self.assertAlmostEqual(jump(self.data[self.data.income == row.group], row.outcome, 0.5), row.estimate, places=10)
        self.assertIn("age", repr(table))
        self.assertGreater(len(table.differences), 0)

    def test_a_specification_is_a_mapping_of_arguments_and_a_comparison_a_pair(self):
        specs = {"Baseline": {}, "Not low": {"where": "income != 'low' and age > 0", "weights": self.data.school + 1}}
        rows = wlate.table(self.data, "y", "z", spec=specs).estimates
        self.assertEqual(list(specs), list(rows.specification))
        for estimate, spec in zip(rows.estimate, specs.values()):
            self.assertAlmostEqual(wlate.estimate(self.data, "y", "z", **spec).params["standard"], estimate, places=10)
        differences = wlate.table(self.data, "y", "z", by="income", compare=("high", "low")).differences
        self.assertEqual({("high", "low")}, set(zip(differences.group, differences.base)))

    def test_a_sweep_has_a_row_for_each_bandwidth(self):
        sweep = wlate.sweep(self.data, "y", "z", bandwidths=[0.3, 0.6])
        for row in sweep.estimates.itertuples():
            self.assertAlmostEqual(jump(self.data, "y", row.h_left), row.estimate, places=10)
        self.assertEqual([0.3, 0.6], list(sweep.estimates.h_right))
        self.assertIn("0.6", repr(sweep))

    def test_a_check_flags_a_covariate_that_jumps(self):
        checks = wlate.check(self.data, "y", "z", balance=["age", "x"], bandwidth=0.5)
        self.assertEqual({"age": False, "x": True}, checks.tests.flagged["balance"].to_dict())
        self.assertAlmostEqual(jump(self.data, "x", 0.5), checks.tests.estimate["balance", "x"], places=10)
        self.assertIn(checks.verdicts.status["balance"], repr(checks))

    def test_the_density_test_sees_missing_rows(self):
        thinned = self.data[(self.data.z >= 0) | (self.data.index % 4 == 0)]
        density = wlate.density(thinned, "z", cutoff=0)
        self.assertLess(density.test.p_value, 0.01)
        self.assertEqual({"left", "right"}, set(density.curve.side))
        self.assertIn("p_value", repr(density))

    def test_a_report_ends_with_the_call(self):
        with tempfile.TemporaryDirectory() as folder:
            page = wlate.report(self.data, "y", "z", "x", output=Path(folder, "report.html")).read_text("utf-8")
        self.assertIn("wlate.report(data, outcome=", page)
        self.assertNotIn(tempfile.gettempdir(), page)

    def test_a_warning_points_at_the_callers_line(self):
        # Python shows a warning once for each place, so a place shared by all calls could hide it from the later ones.
        holed = self.data.assign(z=self.data.z.mask(self.data.index < 5))
        with tempfile.TemporaryDirectory() as folder:
            calls = {
                "estimate": lambda: wlate.estimate(holed, "y", "z"),
                "table": lambda: wlate.table(holed, "y", "z"),
                "sweep": lambda: wlate.sweep(holed, "y", "z"),
                "density": lambda: wlate.density(holed, "z"),
                "report": lambda: wlate.report(holed, "y", "z", cluster="school", output=Path(folder, "report.html")),
            }
            for name, call in calls.items():
                with self.assertWarns(wlate.WlateWarning) as caught:
                    call()
                self.assertEqual((__file__, call.__code__.co_firstlineno), (caught.filename, caught.lineno), name)
