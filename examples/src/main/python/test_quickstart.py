"""Run: python3 test_quickstart.py menucost-models-0.1.0-all.jar"""

import math
import sys
import unittest

from quickstart import frame, start


class QuickstartTest(unittest.TestCase):
    def test_a_frame_keeps_digits_text_and_units(self) -> None:
        table = api.Table.titled("Title").columns("label").column("size", "log points")
        data = frame(table.row("=a, b", 0.1 + 0.2).row("007", math.nan).note("A note").build())
        self.assertEqual(list(data["label"]), ["=a, b", "007"])
        self.assertEqual(data["size"].dtype, float)
        self.assertEqual(data["size"][0], 0.1 + 0.2)
        self.assertTrue(math.isnan(data["size"][1]))
        units = {"label": "", "size": "log points"}
        self.assertEqual(data.attrs, {"title": "Title", "units": units, "notes": ["A note"]})

    def test_a_function_that_is_no_cdf_is_refused(self) -> None:
        with self.assertRaisesRegex(api.InvalidInputException, "cdf"):
            models.Models.golosovLucas().withShocks(api.ShockDistribution.fromCdf(lambda x: math.sin(x)))


if __name__ == "__main__":
    menucost = start(sys.argv.pop())
    api, models = menucost.api, menucost.models
    unittest.main()
