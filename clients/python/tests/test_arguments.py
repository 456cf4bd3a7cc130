"""The ways to give data and options."""

import datetime
import decimal

import numpy as np
import pandas as pd
from support import INCOMES, Case

import wlate


class VectorTests(Case):
    def test_series_and_arrays_stand_for_names(self):
        d = self.data
        named = wlate.estimate(d, "y", "z", "x", cells="income", controls=["age", "school"])
        self.assert_same(named, wlate.estimate(None, d.y, d.z, d.x, cells=d.income, controls=d[["age", "school"]]))
        self.assert_same(named, wlate.estimate(d, d.y.to_numpy(), list(d.z), "x", cells=[d.income], controls=[d.age, "school"]))

    def test_a_changed_series_does_not_replace_the_column_of_its_name(self):
        result = wlate.estimate(self.data, 3 * self.data.x, "z", "x", bandwidth=0.5)
        self.assertAlmostEqual(3, result.params["standard"], places=11)

    def test_series_are_matched_by_index(self):
        shuffled = self.data.y.sample(frac=1, random_state=1)
        self.assert_same(wlate.estimate(self.data, "y", "z"), wlate.estimate(self.data, shuffled, "z"))
        with self.assert_refused("index of `outcome`"):
            wlate.estimate(self.data, self.data.y.set_axis(range(1, 3001)), "z")

    def test_mistakes_name_the_argument(self):
        with self.assert_refused("Name the file in `output`"):
            wlate.estimate(self.data, "y", "z", format="csv")
        with self.assert_refused("`weights` has 2 values, but the data has 3000 rows"):
            wlate.estimate(self.data, "y", "z", weights=[1, 2])
        with self.assert_refused("`data` must be a pandas or polars DataFrame"):
            wlate.estimate(self.data.y, self.data.z)
        with self.assert_refused("`outcome` names the column 'y', but there is no `data`"):
            wlate.estimate(outcome="y", score=self.data.z)
        with self.assert_refused("`where` is a condition as text"):
            wlate.estimate(self.data, "y", "z", where=self.data.age > 0)

    def test_the_programs_errors_name_arguments_and_no_file(self):
        mistakes = {"bandwidth": {"bandwith": 1}, "thin_cells": {"thin_cells": "keep"}, "quantiles": {"cells": "age"}}
        for name, options in mistakes.items():
            with self.assert_refused(name) as caught:
                wlate.estimate(self.data, "y", "z", **options)
            self.assertNotRegex(str(caught.exception), "--|/data")

    def test_a_missing_program_is_named(self):
        with self.assert_refused("'no-such-wlate' was not found"):
            wlate.estimate(self.data, "y", "z", command="no-such-wlate")


class TypeTests(Case):
    def test_categoricals_keep_their_order_and_type(self):
        self.assertEqual(INCOMES, list((cells := wlate.estimate(self.data, "y", "z", cells="income").cells).index))
        self.assertEqual(self.data.income.dtype, cells.index.dtype)
        numbered = self.data.assign(rank=self.data.income.cat.rename_categories([10, 9, 11, 0]))
        self.assertEqual([10, 9, 11], list(wlate.estimate(numbered, "y", "z", cells="rank").cells.index))

    def test_every_type_of_number_gives_the_same_estimate(self):
        x = self.data.x.mask(self.data.index < 7)
        expected = wlate.estimate(self.data, "y", "z", x)
        as_decimals = x.map(decimal.Decimal, na_action="ignore")
        for kind in ("Int8", "UInt64", "Float32", "float32", "boolean", "object", "category", "string"):
            with self.subTest(kind):
                self.assert_same(expected, wlate.estimate(self.data, "y", "z", x.astype(kind)))
        self.assert_same(expected, wlate.estimate(self.data, "y", "z", as_decimals))

    def test_identifiers_too_large_for_a_double_stay_apart(self):
        large = wlate.estimate(self.data, "y", "z", cluster=self.data.school + 2**62, vce="cr1")
        self.assertAlmostEqual(wlate.estimate(self.data, "y", "z", cluster="school", vce="cr1").bse[0], large.bse[0], places=12)

    def test_a_four_byte_score_at_the_cutoff_is_on_the_right(self):
        steps = np.round(20 * self.data.z)
        result = wlate.estimate(self.data, "y", (0.7 + steps / 100).astype("float32"), cutoff=0.7, bandwidth=1)
        self.assertEqual((steps >= 0).sum(), result.raw["sample"]["n_right"])

    def test_a_date_as_cutoff_is_that_day_in_the_scores_time_zone(self):
        days = np.floor(50 * self.data.z)
        times = (pd.Timestamp("2020-03-01") + pd.to_timedelta(days, unit="D")).dt.tz_localize("Asia/Tokyo")
        for score in (times, times.dt.date):
            result = wlate.estimate(self.data, "y", score, cutoff=datetime.date(2020, 3, 1), bandwidth=200)
            self.assertEqual((days >= 0).sum(), result.raw["sample"]["n_right"])

    def test_unused_columns_may_hold_anything(self):
        wide = self.data.assign(lists=[[1]] * 3000, nul="\0")
        self.assert_same(wlate.estimate(self.data[self.data.age > 0], "y", "z"), wlate.estimate(wide, "y", "z", where="age > 0"))

    def test_coarsening_may_be_a_mapping(self):
        result = wlate.estimate(self.data, "y", "z", cells="age", breaks={"age": [-0.5, 1]})
        self.assertEqual(["<-0.5", "[-0.5,1)", ">=1"], list(result.cells.index))
