"""Needs the command, on the PATH or in WLATE."""

import unittest

import numpy as np
import pandas as pd

import wlate


def sample(rows=3000):
    random = np.random.default_rng(1)
    z = random.uniform(-1, 1, rows)
    x = random.random(rows) < np.where(z >= 0, 0.8, 0.2)
    return pd.DataFrame({
        "y": 2 * x + z + random.normal(size=rows),
        "x": x,
        "z": z,
        "region": random.choice(["NA", "Łódź", 'a,"b"'], rows),
        "grade": pd.Categorical(random.choice([1, 2, 10], rows)),
    })


class EstimateTests(unittest.TestCase):
    data = sample()

    def test_the_estimate_is_the_ratio_of_two_weighted_regressions(self):
        z = self.data.z.to_numpy()
        root = np.sqrt(np.maximum(1 - abs(z) / 0.5, 0))[:, None]
        design = np.column_stack([z >= 0, z, z * (z >= 0), np.ones_like(z)])
        jumps = np.linalg.lstsq(root * design, root * self.data[["y", "x"]].to_numpy(float), rcond=None)[0][0]
        result = wlate.estimate(self.data, "y", "z", "x", bandwidth=0.5)
        self.assertAlmostEqual(jumps[0] / jumps[1], result.estimates.estimate["standard"], places=11)

    def test_no_digit_is_lost_on_the_way_there_and_back(self):
        thirds, h = [1 / 3, np.nextafter(1 / 3, 1)], 0.1 + np.pi / 7
        result = wlate.estimate(self.data.assign(third=np.where(self.data.grade == 1, *thirds)), "y", "z", cells="third", bandwidth=(h, 0.5))
        self.assertEqual((thirds, h), ([float(label) for label in result.cells.index], result.raw["bandwidth"]["h_left"]))

    def test_labels_arrive_as_they_are(self):
        result = wlate.estimate(self.data, "y", "z", "x", cells=["region", "grade"])
        self.assertEqual(set(self.data.region), set(result.cells.index.get_level_values("region")))
        self.assertAlmostEqual(1, result.cells["weights.cwlate"].sum())
        self.assertIn("equal_effects", result.tests.index)
        self.assertIn("cwlate_corrected", repr(result))

    def test_a_categorical_column_is_a_categorical_control(self):
        self.assertEqual(["grade"], wlate.estimate(self.data, "y", "z", "x", controls="grade").raw["settings"]["categorical_controls"])

    def test_rows_that_lack_every_value_are_counted(self):
        with self.assertWarnsRegex(wlate.WlateWarning, "Dropped 5 rows"):
            wlate.estimate(self.data.reindex(range(-5, 3000)), "y", "z")

    def test_dates_are_scores(self):
        days, start = np.floor(100 * self.data.z), pd.Timestamp("2020-03-01")
        data = self.data.assign(days=days, day=start + pd.to_timedelta(days, unit="D"))
        pd.testing.assert_frame_equal(wlate.estimate(data, "y", "days").estimates, wlate.estimate(data, "y", "day", cutoff=start).estimates)

    def test_a_policy_may_be_a_frame(self):
        result = wlate.estimate(self.data, "y", "z", "x", cells="region", policy=pd.DataFrame({"region": ["NA"], "p": [1]}), where="grade != 10")
        self.assertAlmostEqual(result.cells.estimate["NA"], result.policies.estimate["policy", "lape"])

    def test_diagnostics_are_warnings_with_codes(self):
        with self.assertWarns(wlate.WlateWarning) as caught:
            wlate.estimate(self.data, "y", "z", "x", cluster="grade")
        self.assertEqual("few_clusters", caught.warning.code)

    def test_errors_name_their_cause(self):
        with self.assertRaisesRegex(wlate.WlateError, "Did you mean 'region'") as caught:
            wlate.estimate(self.data, "y", "z", cells="regoin")
        self.assertEqual(2, caught.exception.exit_code)
