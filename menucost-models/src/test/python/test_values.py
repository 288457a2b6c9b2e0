"""What crosses between Python and Java. These tests run against the installed wheel."""

import copy
import datetime
import math
import pickle
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

import menucost
from menucost import (
    AdjustmentRule,
    Aggregate,
    Chart,
    Consumers,
    Experiments,
    MacroData,
    Models,
    Moment,
    PanelReader,
    Parameter,
    Period,
    PriceChanges,
    PricePanel,
    Series,
    ShockDistribution,
    Shocks,
    Spacing,
    Sweep,
    Table,
    Targets,
)

WALK = Models.golosovLucas().withPersistence(1)
RESPONSE = Models.calvo().run(Experiments.moneyShock(0.01))


def quotes(dates):
    """Of six pairs, two change: by log 1.1 and by log 0.8."""
    return pd.DataFrame(
        {"product": ["a, b"] * 4 + ["é"] * 4, "date": [*dates, *dates], "price": [1, 1, 1.1, 1.1, 1.125, 0.9, 0.9, 0.9]}
    )


class NamesTest(unittest.TestCase):
    def test_every_public_class_is_there_and_no_other(self):
        for name in menucost.__all__:
            self.assertIsNotNone(getattr(menucost, name))
        self.assertLessEqual({"Models", "Equations", "InvalidInputException", "solvers"}, set(dir(menucost)))
        self.assertFalse(hasattr(menucost, "LatexText"))
        self.assertIn("linear.Qz", repr(menucost.solvers.linear.Qz))
        self.assertRegex(menucost.__version__, r"^\d+\.\d+")

    def test_keywords_constructors_nested_classes_and_isinstance(self):
        self.assertEqual(WALK.with_(Parameter.VAT, 0).parameter(Parameter.VAT), 0)
        self.assertEqual(Consumers(1, 1, False), Consumers.cashInAdvance())
        self.assertEqual(Table.Column("a", "%").unit(), "%")
        self.assertIsInstance(RESPONSE, menucost.Response)
        self.assertNotIsInstance(WALK, menucost.Response)
        self.assertLessEqual({"toFrame", "passThrough"}, set(dir(RESPONSE)))


class ValuesTest(unittest.TestCase):
    def test_results_are_plain_python(self):
        output = RESPONSE.path(Aggregate.OUTPUT)
        self.assertEqual((type(output), output.dtype, len(output)), (np.ndarray, float, RESPONSE.horizon()))
        targets = Targets.of(Moment.SIZE, 0.1)
        values = [RESPONSE.passThrough(), RESPONSE.horizon(), WALK.name(), targets.hasStandardErrors()]
        self.assertEqual([type(value) for value in values], [float, int, str, bool])
        self.assertEqual(WALK.parameters()[Parameter.PERSISTENCE], 1)
        self.assertEqual(targets.moments(), [Moment.SIZE])
        self.assertEqual([targets.period(), targets.standardError(Moment.SIZE)], [None, None])
        self.assertEqual(targets.withStandardError(Moment.SIZE, 0.01).standardError(Moment.SIZE), 0.01)
        self.assertEqual(targets.per(Period.WEEK).period(), Period.WEEK)

    def test_any_sequence_of_numbers_is_an_array(self):
        strided = np.array([1.0, 9, -2, 9, 3])[::2]
        for values in ([1, -2, 3], (1.0, -2, 3), np.array([1, -2, 3]), strided, pd.Series([1, -2, 3], [7, 8, 9])):
            self.assertEqual(list(Series.of("x", "2020Q1", values).values()), [1, -2, 3])
        self.assertAlmostEqual(PriceChanges.of(np.float32(0.5), -1).moment(Moment.SIZE), 0.75)
        self.assertEqual(WALK.withProducts(np.int64(2)).products(), 2)
        self.assertEqual(PricePanel.of(Period.MONTH, np.array([[1, 1, 2], [3, 3, 3]])).quotes(), 6)

    def test_lists_and_dates_cross_both_ways(self):
        self.assertAlmostEqual(WALK.moments([Moment.SIZE])[0], WALK.steadyState().moment(Moment.SIZE))
        dates = [datetime.date(2020, 1, 1), datetime.date(2020, 4, 1)]
        self.assertEqual(Series.of("x", Spacing.QUARTERLY, dates, [1, 2]).dates(), dates)

    def test_a_value_is_copied_but_not_pickled(self):
        self.assertEqual(copy.deepcopy({"model": WALK}), {"model": WALK})
        with self.assertRaisesRegex(TypeError, "SavedModel"):
            pickle.dumps(WALK)


class SavedModelTest(unittest.TestCase):
    @unittest.skipIf(sys.version_info < (3, 11), "needs tomllib")
    def test_a_toml_reader_sees_the_same_bits(self):
        import tomllib

        sample = [-0.0, 1e-300, 1 / 3, 2.5e20]
        model = (
            WALK.withShockSd(0.1 + 0.2)
            .named('a "b" \\ \n é 😀')
            .withShocks(Shocks.empirical(sample))
            .withPriceGrid(9, 1)
        )
        quartile = Moment.sizeQuantile(0.75)
        targets = Targets.of(Moment.SIZE, 0.1).and_(quartile, 0.2).withCorrelation(Moment.SIZE, quartile, 0.5)
        file = tomllib.loads(str(menucost.SavedModel.of(model, targets.withWarning("few"))))
        self.assertEqual((file["model"]["name"], file["model"]["SHOCK_SD"]), (model.name(), 0.1 + 0.2))
        self.assertEqual(file["model"]["shocks"], {"kind": "empirical", "sample": sample})
        self.assertEqual(file["targets"]["correlations"], {"SIZE, SIZE_QUANTILE(0.75)": 0.5})

    def test_a_python_function_is_refused(self):
        with self.assertRaisesRegex(menucost.InvalidInputException, "a function of your own"):
            menucost.SavedModel.of(WALK.withShocks(ShockDistribution.fromCdf(lambda x: 1 / (1 + math.exp(-x)))))


class FunctionsTest(unittest.TestCase):
    def test_a_python_cdf_gives_what_javas_does(self):
        mine = ShockDistribution.fromCdf(lambda x: np.array(math.erfc(-x / math.sqrt(2)) / 2))
        moments = [Moment.FREQUENCY, Moment.KURTOSIS]
        expected = WALK.withShocks(Shocks.normal()).moments(moments)
        np.testing.assert_allclose(WALK.withShocks(mine).moments(moments), expected, rtol=1e-7)

    def test_a_hazard_may_return_a_whole_number(self):
        flexible = WALK.withRule(AdjustmentRule.hazard(lambda gain: 1))
        self.assertAlmostEqual(flexible.steadyState().moment(Moment.FREQUENCY), 1, places=6)

    def test_java_threads_call_python_and_python_calls_back(self):
        done = []
        sweep = Sweep.overShocks(WALK, lambda size: Experiments.moneyShock(size), np.array([0.01, 0.02]))
        frame = sweep.run(lambda task, count, total: done.append((count, total))).toFrame()
        self.assertEqual(done[-1], (2, 2))
        self.assertAlmostEqual(frame["pass-through"][0], WALK.run(Experiments.moneyShock(0.01)).passThrough())
        self.assertEqual(Sweep.overShocks(WALK, Experiments.moneyShock, 0.01).run().toFrame()["shock"][0], 0.01)


class FramesTest(unittest.TestCase):
    def test_a_frame_keeps_digits_text_and_units(self):
        builder = Table.titled("Title").columns("label").column("size", "log points").columns("mixed")
        table = builder.row("=a, b", 0.1 + 0.2, 1).row("007", math.nan, "x").note("A note").build()
        frame = table.toFrame()
        self.assertEqual(list(frame["label"]), ["=a, b", "007"])
        np.testing.assert_array_equal(frame["size"].to_numpy(), [0.1 + 0.2, math.nan], strict=True)
        self.assertEqual(list(frame["mixed"]), [1, "x"])
        units = {"label": "", "size": "log points", "mixed": ""}
        self.assertEqual(frame.attrs, {"title": "Title", "units": units, "notes": ["A note"]})
        self.assertEqual(menucost.toTable(frame), table)

    def test_dates_are_whole_and_series_are_floats(self):
        frame = RESPONSE.toFrame()
        self.assertEqual(list(frame.dtypes[:2]), [np.int64, float])
        np.testing.assert_array_equal(frame["output"], RESPONSE.path(Aggregate.OUTPUT))

    def test_empty_tables_and_repeated_names(self):
        self.assertEqual(Table.titled("").columns("a", "b").build().toFrame().shape, (0, 2))
        self.assertEqual(Table.titled("").columns("a", "a").row(1, 2).build().toFrame().to_numpy().tolist(), [[1, 2]])

    def test_a_panel_comes_from_a_frame_with_any_dates(self):
        months = pd.period_range("2019-11", periods=4, freq="M")
        frames = {
            "periods": (quotes(months), Period.MONTH),
            "timestamps": (quotes(months.to_timestamp()), Period.MONTH),
            "zoned": (quotes(months.to_timestamp().tz_localize("Europe/Budapest")), Period.MONTH),
            "quarters": (quotes(pd.period_range("2019Q3", periods=4, freq="Q")), Period.QUARTER),
            "weeks": (quotes(pd.period_range("2019-12-16", periods=4, freq="W")), Period.WEEK),
            "indexed": (quotes(months).set_index(["product", "date"]), Period.MONTH),
            "shuffled": (quotes(months).sample(frac=1, random_state=1), Period.MONTH),
            "flags with a gap": (quotes(months).assign(sale=[0, np.nan, 0, 0, 0, 0, 0, 0]), Period.MONTH),
            "single precision": (quotes(months).astype({"price": "float32", "product": "category"}), Period.MONTH),
        }
        for name, (frame, period) in frames.items():
            with self.subTest(name):
                panel = PricePanel.read(frame)
                self.assertEqual(panel.period(), period)
                self.assertAlmostEqual(panel.changes().moment(Moment.FREQUENCY), 2 / 6)
                self.assertAlmostEqual(panel.changes().moment(Moment.SIZE), math.log(1.1 / 0.8) / 2, places=6)

    def test_a_frames_columns_can_be_named_and_its_errors_give_the_row(self):
        frame = quotes(["2020-01", "2020-02", "2020-03", "2020-04"]).rename(columns={"price": "ár"})
        reader = PanelReader.standard().withPrice("ár")
        self.assertEqual(reader.read(frame).quotes(), 8)
        frame.loc[2, "date"] = "soon"
        with self.assertRaisesRegex(menucost.InvalidInputException, r"(?is)line 4.*soon.*first row is line 2"):
            reader.read(frame)

    def test_a_panel_comes_from_a_dict_or_from_several_files(self):
        columns = {"item": ["tea", "tea"], "week": np.array([1, 2]), "price": [2, 2.2]}
        self.assertAlmostEqual(PanelReader.standard().read(columns).changes().moment(Moment.SIZE), math.log(1.1))
        with tempfile.TemporaryDirectory() as folder:
            files = [f"{folder}/a.csv", Path(folder, "b.csv")]
            for row, file in enumerate(files):
                pd.DataFrame(columns).iloc[[row]].to_csv(file, index=False)
            self.assertEqual(PanelReader.standard().read(files).quotes(), 2)

    def test_prices_with_three_decimals_are_no_thousands(self):
        frame = quotes(["2020-01", "2020-02", "2020-03", "2020-04"]).assign(price=[1.125] * 7 + [2])
        self.assertAlmostEqual(PricePanel.read(frame).changes().moment(Moment.SIZE), math.log(2 / 1.125))

    def test_macro_series_come_from_a_frame_over_dates(self):
        frame = pd.DataFrame({"CPI": [100, np.nan, 102.5]}, index=pd.date_range("2019-01-01", periods=3, freq="MS"))
        np.testing.assert_array_equal(MacroData.read(frame).series("CPI").values(), frame["CPI"])


class DisplayTest(unittest.TestCase):
    def test_a_result_is_a_table_of_its_first_rows(self):
        html = RESPONSE._repr_html_()
        self.assertIn("output (log points)</th>", html)
        self.assertIn(f"The first 30 of {RESPONSE.horizon()} rows", html)
        self.assertIsNone(RESPONSE._repr_svg_())

    def test_a_chart_is_a_picture_and_takes_frames(self):
        data = pd.DataFrame({"month": [0, 3], "output": [0.7, 0.5]})
        chart = Chart.responses(Experiments.moneyShock(0.01), Models.calvo(), WALK).withPoints("VAR", data)
        self.assertRegex(chart._repr_svg_(), "(?s)^<svg.*money shock of 1%.*VAR")
        self.assertIsNone(chart._repr_html_())
        with tempfile.TemporaryDirectory() as folder:
            chart.write(f"{folder}/a.png")
            chart.write(Path(folder, "b.pdf"))
            self.assertEqual(Path(folder, "a.png").read_bytes(), chart.toPng())
            self.assertEqual(Path(folder, "b.pdf").read_bytes(), chart._repr_pdf_())


class ErrorsTest(unittest.TestCase):
    def test_the_librarys_errors_keep_their_names_words_and_methods(self):
        with self.assertRaisesRegex(ValueError, "^FREQUENCY must lie between 0 and 1") as caught:
            Targets.of(Moment.FREQUENCY, 12.6)
        self.assertIs(type(caught.exception), menucost.InvalidInputException)
        self.assertIsInstance(caught.exception, menucost.MenuCostException)
        self.assertEqual(str(pickle.loads(pickle.dumps(caught.exception))), str(caught.exception))
        with self.assertRaises(menucost.UnreachableTargetException) as unreachable:
            WALK.calibrate(Targets.of(Moment.FREQUENCY, 0.9), Parameter.MENU_COST.between(0.01, 0.03))
        self.assertLess(unreachable.exception.closestFit().moment(Moment.FREQUENCY), 0.5)

    def test_a_functions_own_error_comes_through(self):
        with self.assertRaises(ZeroDivisionError):
            WALK.withShocks(ShockDistribution.fromCdf(lambda x: x / 0))
        broken = WALK.withRule(AdjustmentRule.hazard(lambda gain: 1 / 0))
        self.assertIn("ZeroDivisionError", Sweep.over(broken, Parameter.VAT, 0.1).run().toFrame()["failure"][0])
        with self.assertRaisesRegex(TypeError, "returned the wrong type"):
            WALK.withShocks(ShockDistribution.fromCdf(lambda x: None))
        with self.assertRaisesRegex(menucost.InvalidInputException, "not a cdf"):
            WALK.withShocks(ShockDistribution.fromCdf(math.sin))

    def test_a_wrong_call_is_shown_the_right_one(self):
        with self.assertRaisesRegex(TypeError, r"cannot take \(str, float\). It takes:\nTargets.of\(Moment, double\)"):
            Targets.of("FREQUENCY", 0.1)
        with self.assertRaisesRegex(TypeError, r"cannot take \(NoneType\)"):
            WALK.withShocks(None)
        with self.assertRaisesRegex(TypeError, "by position"):
            Experiments.moneyShock(size=0.01)
        with self.assertRaisesRegex(AttributeError, "Did you mean steadyState"):
            WALK.steady_state()
        with self.assertRaisesRegex(AttributeError, "Did you mean Models"):
            menucost.Modles  # noqa: B018
