"""The Python package, as installed. test_python.sh runs these in an empty folder."""
import contextlib
import csv
import io
import json
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import h5py
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse

import wptsim
from wptsim import _library

CASES = Path(os.environ["DATA"], "reference/cases")
NETWORKS = CASES.with_name("networks")
EXAMPLE_1 = [[0.01, 0.01, 0, 0], [0, 0, 0.01, 0.01]]


def channels(name, folder=CASES):
    return np.array([[complex(cell.replace("i", "j")) for cell in line.split(",")]
                     for line in (folder / name).read_text().split()])


def run(name, **settings):
    small = {"system.receivers": 3, "system.antennas": 2, "run.realizations": 3,
             "run.schemes": ["tdma", "multi-beam"]}
    small.update((key.replace("__", "."), value) for key, value in settings.items())
    return wptsim.run(None, name, small, threads=1, quiet=True)


def stored(result, dataset):
    with h5py.File(result.path) as file:
        return np.concatenate([point[dataset][()] for point in file["points"].values()])


def first_problem():
    """The default scene's draw 0."""
    settings = {"run.realizations": 1, "run.schemes": "isotropic"}
    return next(wptsim.run(None, "first.h5", settings, quiet=True).problems())


def program(*words):
    return subprocess.run([os.environ["WPTSIM"], *words], check=True, text=True,
                          capture_output=True)


def script(text):
    return subprocess.run([sys.executable, "-W", "error", "-c", text], text=True,
                          capture_output=True, timeout=120)


class Solve(unittest.TestCase):
    def test_example_1_of_the_letter(self):
        found = wptsim.solve(EXAMPLE_1, power_w=15)
        self.assertEqual(tuple(found), wptsim.SCHEMES)
        assert_allclose([found["tdma"].min_dc_mw, found["multi-beam"].min_dc_mw,
                         found.upper_bound_mw], [0.9833, 0.9127, 0.9833], atol=1e-4)

    def test_the_structs_are_those_of_the_header(self):
        structs = {name: kind for name, kind in vars(_library).items() if hasattr(kind, "_fields_")}
        lines = ["#include <wptsim.h>"]
        lines += [f'_Static_assert(WPT_{name} == {value}, "{name}");'
                  for name, value in vars(_library).items() if type(value) is int]
        for name, kind in structs.items():
            lines.append(f'_Static_assert(sizeof(wpt_{name}) == {len(bytes(kind()))}, "{name}");')
            lines += [f'_Static_assert(offsetof(wpt_{name}, {field}) == '
                      f'{getattr(kind, field).offset}, "{field}");' for field, _ in kind._fields_]
        self.assertGreater(len(structs), 10)
        subprocess.run(["cc", "-fsyntax-only", "-I", os.environ["ROOT"] + "/solvers", "-xc", "-"],
                       input="\n".join(lines), text=True, check=True)

    def test_limits_weights_and_demands_match_the_reference(self):
        with open(CASES / "limits.csv") as table:
            cases = list(csv.DictReader(table))[:4]
        for case in cases:
            h = channels(case["channels"])
            weights = None if case["weights"] == "equal" else np.resize([1, 2, 3], len(h))
            problem = wptsim.Problem(h, 10 ** (float(case["power_dbm"]) / 10 - 3),
                                     limit=case["limit"], weights=weights)
            tdma = wptsim.solve(problem, schemes="tdma", bound=False)["tdma"]
            assert_allclose([tdma.min_dc_mw, problem.score(tdma.schedule)], float(case["tdma_mw"]),
                            1e-6)
            self.assertLess(problem.violation(tdma.schedule), 1e-12)
            found = wptsim.solve(problem, 100, schemes="multi-beam", bound=False,
                                 demand_mw=float(case["demand_mw"]))
            assert_allclose(found["multi-beam"].power_w, float(case["multi_beam_power_w"]), 1e-3)
        self.assertEqual({case["limit"] for case in cases}, {"total", "antenna"})

    def test_networks_match_the_reference(self):
        with open(NETWORKS / "expected.csv") as table:
            cases = list(csv.DictReader(table))
        self.assertGreater(len(cases), 8)
        for case in cases:
            watts = {name: 10 ** (float(case[name + "_dbm"] or "-inf") / 10 - 3)
                     for name in ("power", "mean_power")}
            problem = wptsim.Problem(
                channels(case["channels"], NETWORKS), watts["power"], limit=case["limit"],
                mean_power_w=watts["mean_power"], transmitters=int(case["transmitters"]),
                signals=case["signals"], receiver_antennas=int(case["receiver_antennas"]),
                combining=case["combining"])
            found = wptsim.solve(problem, schemes=["isotropic", "tdma", "multi-beam"], bound=False)
            for name, one in found.items():
                assert_allclose([one.min_dc_mw, problem.score(one)],
                                float(case[name.replace("-", "_") + "_mw"]), 1e-4)
                self.assertLess(problem.violation(one), 1e-12)

    def test_several_transmitters_each_have_their_own_limit(self):
        problem = wptsim.Problem([[0.01, 0]], 10, wptsim.Harvester("linear"))
        for changes, dc_mw in [({}, 0.5), (dict(transmitters=2), 0.25),
                               (dict(transmitters=2, limit="total"), 0.5)]:
            assert_allclose(wptsim.solve(problem, **changes)["tdma"].min_dc_mw, dc_mw, 1e-6)

    def test_every_harvester_against_one_receivers_closed_form(self):
        h = np.array([[0.01, 0.02j]])  # 5 mW from 10 W
        for harvester, dc_mw in [
                (wptsim.Harvester("linear", efficiency=0.4), 2),
                (wptsim.Harvester("rational", a=2, b=1, c=1), 11 / 6 - 1),
                (wptsim.Harvester("sigmoid", qmax=8, a=9, b=5), 4),
                (wptsim.Harvester("table", rf_mw=[1, 5, 9], dc_mw=[0, 3, 4],
                                  interpolation="cubic"), 3),
                (wptsim.Harvester("table", rf_mw=[1, 9], dc_mw=[0, 4], interpolation="linear"), 2)]:
            found = wptsim.solve(h, 10, harvester=pickle.loads(pickle.dumps(harvester)))
            assert_allclose([found["multi-beam"].min_dc_mw, harvester([[5]])[0, 0]], dc_mw, 1e-6)
        found = wptsim.solve(h, 10, harvester=wptsim.Harvester("linear"), demand_mw=1)
        assert_allclose([found["tdma"].power_w, found.power_bound_w], 4, 2e-3)

    def test_a_proof_tightens_the_bound(self):
        h = channels("letter-m2-40dbm.csv")
        cheap, tight = (wptsim.solve(h, 10, schemes="column-generation", certify=gap)
                        for gap in (None, 0.005))
        value = tight["column-generation"].min_dc_mw
        self.assertTrue(tight.certified and not cheap.certified and tight.boxes > 0)
        self.assertTrue(value <= tight.upper_bound_mw <= 1.005 * value < cheap.upper_bound_mw)

    def test_settings_and_any_memory_order_give_the_programs_values(self):
        settings = {"time-division.model": "printed", "time-division.max_steps": 3, "run.seed": 7}
        result = wptsim.run(None, "settings.h5", {**settings, "run.realizations": 1}, quiet=True)
        h = np.asfortranarray(next(result.problems()).channels)
        found = wptsim.solve(h, 10, schemes="time-division", settings=settings, bound=False)
        for name in "dc_mw", "iterations":
            assert_allclose(getattr(found["time-division"], name),
                            stored(result, "time-division/" + name)[0], 1e-6)

    def test_traces_are_the_programs(self):
        settings = {"time-division.start": "random", "run.seed": 5}
        wanted = json.loads(program("solve", "--json", "--channels", CASES / "letter-m4-38dbm.csv",
                                    *(f"--set={key}={settings[key]}" for key in settings)).stdout)
        found = wptsim.solve(channels("letter-m4-38dbm.csv"), 10, settings=settings)
        self.assertEqual(found["tdma"].trace_mw.size, 0)
        for name in "time-division", "column-generation":
            self.assertEqual(found[name].trace_mw[-1], found[name].own_min_dc_mw)
            assert_allclose(found[name].trace_mw[[0, -1]],
                            np.array(wanted["schemes"][name]["trace_mw"])[[0, -1]], 1e-3)

    def test_slots_bits_and_robustness_give_the_programs_values(self):
        settings = {"gradient.slots": 2, "phase-only.bits": 2}
        names = ["gradient", "phase-only", "robust"]
        for model in "noisy", "mmse":
            result = run(model + ".h5", csi__model=model, csi__error="-5 dB", system__receivers=6,
                         system__antennas=3, run__realizations=1, run__schemes=names, **settings)
            problem = next(result.problems())
            truth = wptsim.Problem(stored(result, "channels")[0], problem.power_w)
            found = wptsim.solve(problem, schemes=names, settings=settings, bound=False)
            for name in names:
                assert_allclose(truth.score(found[name]), stored(result, name + "/min_dc_mw"), 1e-5)
            self.assertLessEqual(len(found["gradient"].duration), 2)
            self.assertNotAlmostEqual(found["robust"].min_dc_mw, found["gradient"].min_dc_mw)
        beams = np.concatenate(found["phase-only"].beams)
        assert_allclose((beams / beams[:, :1]) ** 4, 1, 1e-12)

    def test_bad_arguments_are_named(self):
        for text, change in [
                ("channels", dict(channels=[1, 2])), ("channels", dict(channels=[[np.nan]])),
                ("receivers", dict(channels=np.ones((0, 2)))), ("power_w", dict(power_w=-1)),
                ("limit", dict(limit="each")), ("weights", dict(weights=[1])),
                ("weights", dict(weights=[1, 0])), ("demand", dict(demand_mw=-1)),
                ("multi-beam", dict(schemes=["best"])), ("gap", dict(certify=-1)),
                ("transmitters", dict(transmitters=3)), ("signals", dict(signals="some")),
                ("receiver_antennas", dict(receiver_antennas=0)),
                ("mean_power", dict(mean_power_w=-1)),
                ("gradient.slots", dict(settings={"gradient.slots": 0})),
                ("phase-only.bits", dict(settings={"phase-only.bits": 99})),
                ("channel_variance", dict(channel_variance=[1, 2, 3])),
                ("whole number", dict(settings={"run.seed": -1})),
                ("run.seed", dict(settings={"seed": 1}))]:
            with self.subTest(text), self.assertRaisesRegex(ValueError, text):
                wptsim.solve(**{"channels": EXAMPLE_1, "power_w": 1, **change})
        for text, change in [("linear", dict(model="diode")), ("qmax", dict(q=1)),
                             ("table", dict(rf_mw=[1], dc_mw=[1])), ("qmax", dict(qmax=-1))]:
            with self.subTest(text), self.assertRaisesRegex(ValueError, text):
                wptsim.Harvester(**change)

    def test_arguments_of_the_wrong_type_are_named(self):
        for name, value in dict(harvester="linear", power_w="much", channels=[[1], [1, 2]], limit=1,
                                weights="equal", demand_mw=[1], schemes=3, certify="1%",
                                settings=["run.seed"]).items():
            with self.subTest(name), self.assertRaisesRegex((TypeError, ValueError), name):
                wptsim.solve(**{"channels": EXAMPLE_1, "power_w": 1, name: value})

    def test_a_harvester_cannot_be_changed(self):
        sigmoid, table = wptsim.Harvester(), wptsim.Harvester("table", rf_mw=[1], dc_mw=[1])
        with self.assertRaises(TypeError):
            sigmoid.parameters["qmax"] = 24
        with self.assertRaises(ValueError):
            table.dc_mw[0] = 2
        with self.assertRaises(AttributeError):
            sigmoid.model = "linear"
        assert_allclose([sigmoid(1000), pickle.loads(pickle.dumps(sigmoid))(1000)], 10.73)

    def test_few_points_get_a_hint_at_straight_lines(self):
        points = dict(rf_mw=[1, 5, 10], dc_mw=[0, 2, 2])
        with self.assertWarnsRegex(UserWarning, "interpolation='linear'"):
            assert_allclose(wptsim.Harvester("table", **points)(2), 0.3125)
        assert_allclose(wptsim.Harvester("table", **points, interpolation="linear")(2), 0.5)

    def test_channels_get_the_programs_warnings(self):
        unit_rows = np.exp(1j * np.arange(24).reshape(3, 8)) / np.sqrt(8)
        for h, wanted in [(unit_rows, {"looks normalized"}),
                          (0.56 * unit_rows, {"looks normalized"}), (0.54 * unit_rows, set()),
                          (unit_rows * [[0.01], [0], [0.01]], {"zero channel"})]:
            np.save("h.npy", h)
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                wptsim.solve(h, 10, schemes="isotropic")
            solved = program("solve", "--channels=h.npy", "--set=run.schemes=isotropic")
            for text in " ".join(str(one.message) for one in caught), solved.stderr:
                self.assertEqual(set(re.findall("looks normalized|zero channel", text)), wanted)

    def test_a_demand_is_certified_as_in_the_program(self):
        problem = first_problem()
        for boxes in 20, 20000:
            found = wptsim.solve(problem, 1000, demand_mw=0.5, certify=0.01, certify_boxes=boxes,
                                 schemes=[])
            wanted = json.loads(program(
                "solve", "--json", "--certify=1%", "--set=system.power=1000W",
                "--set=system.demand=0.5mW", f"--set=run.certify_boxes={boxes}",
                "--set=run.schemes=column-generation").stdout)
            self.assertEqual([found.certified, wanted["certificate"]["closed"]], [boxes > 20] * 2)
            assert_allclose(found.power_bound_w, wanted["power_bound_w"], 1e-3)

    def test_a_schedule_may_name_its_form(self):
        problem = first_problem()
        for name, found in wptsim.solve(problem, bound=False).items():
            for schedule in (found, found.schedule, (found.duration, found.beams),
                             dict(duration=found.duration, beams=list(found.beams)),
                             dict(duration=found.duration, covariance_w=found.covariance_w)):
                assert_allclose(problem.score(schedule), found.min_dc_mw, 1e-9, err_msg=name)
            if name == "isotropic":
                assert_allclose(found.min_dc_mw, 0.7856, 1e-4)
        with self.assertWarnsRegex(UserWarning, "if they are beams"):
            problem.score(([1], [problem.channels[:4]]))
        with self.assertRaisesRegex(ValueError, "2 durations, and 1 slots"):
            problem.score(([0.5, 0.5], np.ones((1, 4))))

    def test_a_schedule_may_be_what_cvxpy_returns(self):
        problem = wptsim.Problem(np.array([[0.01, 0.02j]]), 10, wptsim.Harvester("linear"))
        s, w = np.diag([4., 6.]), np.array([1, 2j])
        variable = SimpleNamespace(value=s)
        for schedule in [(1, s), ([1], [s]), (np.ones((1, 1), complex), s.tolist()), (1, variable),
                         ([1], [variable]), (1, sparse.csc_matrix(s)),
                         ([1], [sparse.dia_matrix(s)]), (np.full((2, 1), 0.5), [s, variable])]:
            assert_allclose(problem.score(schedule), 1.4)
        for schedule in (1, w), (1, w[:, None]), ([1], [w[:, None]]), ([0.5, 0.5], [w, w]):
            assert_allclose(problem.score(schedule), 1.25)
        for schedule in (1, None), ([1], [SimpleNamespace(value=None)]), (None, s):
            self.assertTrue(np.isnan(problem.score(schedule)))

    def test_no_thread_lasts_and_an_exit_hook_may_solve(self):
        ended = script(f"""import atexit, threading, wptsim
def solve():
    print(wptsim.solve({EXAMPLE_1}, 15, certify=0.1)["tdma"].status, threading.active_count())
atexit.register(solve)
solve()""")
        self.assertEqual((ended.stdout, ended.stderr), ("ok 1\nok 1\n", ""))

    def test_threads_agree_and_leave_numpys_blas_as_it_was(self):
        def value(power_w):
            return wptsim.solve(h, power_w)["column-generation"].min_dc_mw
        h = channels("letter-m2-40dbm.csv")[:8]
        _library.blas.set(2)
        before = _library.blas.get()
        with ThreadPoolExecutor(3) as pool:
            self.assertEqual(list(pool.map(value, range(5, 11))), list(map(value, range(5, 11))))
        self.assertEqual(_library.blas.get(), before)

    def test_a_forked_process_solves_too(self):
        wanted = wptsim.solve(EXAMPLE_1, 15)["tdma"].min_dc_mw
        with multiprocessing.get_context("fork").Pool(1) as pool:
            found = pool.apply_async(wptsim.solve, (EXAMPLE_1, 15)).get(60)
        self.assertEqual(found["tdma"].min_dc_mw, wanted)

    def test_ctrl_c_stops_an_endless_proof(self):
        def interrupt():  # it gets this far only if the solve leaves the GIL
            while not _library.blas.users:
                time.sleep(0.01)
            time.sleep(0.3)
            os.kill(os.getpid(), signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt).start()
        with self.assertRaises(KeyboardInterrupt):
            wptsim.solve(channels("letter-m6-40dbm.csv"), 10, certify=1e-6, certify_boxes=10 ** 9)
        self.assertEqual(_library.blas.users, 0)


class Results(unittest.TestCase):
    def test_problems_are_those_that_the_run_solved(self):
        Path("curve.csv").write_text("rf_mw,dc_mw\n0.5,0.1\n2,1\n9,3\n")
        for name, settings in dict(
                table=dict(harvester__model="table", harvester__file="curve.csv"),
                swept=dict(harvester__b="2, 5 mW", channel__rician_factor="inf dB",
                           run__store="values")).items():
            result = run(name + ".h5", system__power="15 W", **settings)
            problems = list(wptsim.open(result.path).problems())
            assert_allclose([wptsim.solve(one, schemes="tdma")["tdma"].min_dc_mw
                             for one in problems], stored(result, "tdma/min_dc_mw"), 1e-6)
        self.assertEqual([(one.point["b_mw"], one.realization) for one in problems][2:4],
                         [(2, 2), (5, 0)])
        self.assertEqual((problems[0].power_w, problems[0].point["rician_factor_db"]), (15, np.inf))
        assert_allclose(result.summary()[0]["mean_min_dc_mw"],
                        stored(result, "tdma/min_dc_mw")[:3].mean())

    def test_a_study_with_cases_and_a_scheme_in_python(self):
        Path("mine.py").write_text("""import wptsim
def design(problem, like):
    return wptsim.solve(problem, schemes=like, bound=False)[like]
""")
        Path("study.ini").write_text("""[system]
receivers = 3
[run]
realizations = 2
schemes = tdma
[scheme mine]
python = mine.py:design
like = tdma
[case 1]
[case Network]
system.transmitters = 2
system.signals = independent
system.receiver_antennas = 2
system.mean_power = 30 dBm
""")
        result = wptsim.run("study.ini", "study.h5", {"[case Network] system.combining": "rf-sum"},
                            threads=1, quiet=True)
        result.add_scheme("added", lambda one: wptsim.solve(one, schemes="tdma")["tdma"],
                          quiet=True)
        for name in "mine", "added":
            assert_allclose(stored(result, name + "/min_dc_mw"), stored(result, "tdma/min_dc_mw"),
                            1e-6)
        self.assertEqual([(one.point["case"], one.combining) for one in result.problems()][1:3],
                         [("1", "dc"), ("Network", "rf-sum")])
        wptsim.run("study.ini", "study.h5", {"[case Network] system.combining": "rf-sum"},
                   quiet=True, redo="mine")
        result.remove("added")
        result.remove(case="Network")
        self.assertEqual([(row["case"], row["scheme"]) for row in result.summary()],
                         [("1", "tdma"), ("1", "mine")])

    def test_options_reach_summaries_and_figures(self):
        result = run("options.h5", system__power="36, 40 dBm", system__limit=["total", "antenna"])
        rows = result.summary(metric="sum", baseline="tdma", schemes=["multi-beam", "tdma"],
                              where={"limit": "antenna", "power": 40})
        self.assertEqual([(row["limit"], row["scheme"], row["metric"]) for row in rows],
                         [("antenna", name, "sum") for name in ("multi-beam", "tdma")])
        with h5py.File(result.path) as file:
            point, = (one for one in file["points"].values()
                      if (one.attrs["limit"], one.attrs["power_dbm"]) == ("antenna", 40))
            assert_allclose(rows[1]["value"], point["tdma/dc_mw"][()].sum(axis=1).mean(), 1e-9)
        self.assertIn(r"\toprule", result.table(latex=True))
        with contextlib.redirect_stdout(io.StringIO()) as caption:
            result.plot(Path("paper.tex"), paper=True, x="power", size="4x3in", ylabel="Mine_1",
                        where={"limit": "total"}, label={"tdma": "A, b=c", "multi-beam": "Steady"})
        self.assertIn("3 ", caption.getvalue())
        for text in "A, b=c", "Steady", r"Mine\_1":
            self.assertIn(text, Path("paper.tex").read_text())
        with self.assertRaisesRegex(wptsim.Error, "no-such"):
            result.plot("other.svg", no_such=True)

    def test_a_result_of_the_first_release_has_problems(self):
        result = wptsim.open(Path(os.environ["DATA"], "format-1.h5"))
        with h5py.File(result.path) as file:
            assert_array_equal(next(result.problems()).channels, file["points/000000/channels"][0])

    def test_the_programs_refusals_are_errors(self):
        with self.assertRaisesRegex(wptsim.Error, "absent.h5"):
            wptsim.open("absent.h5")
        with self.assertRaisesRegex(wptsim.Error, "system.antennas"):
            run("refused.h5", system__antennas=0)


def round_robin(problem):
    h = problem.channels
    beams = np.sqrt(problem.power_w) * h / np.linalg.norm(h, axis=1, keepdims=True)
    return np.full(len(h), 1 / len(h)), beams


class OwnScheme(unittest.TestCase):
    def test_a_copy_of_a_scheme_scores_as_it_does_from_the_estimates(self):
        result = run("copy.h5", system__power="36, 40 dBm", csi__model="noisy",
                     csi__error="-10 dB")
        result.add_scheme("copy", lambda one: wptsim.solve(one, schemes="tdma")["tdma"].schedule,
                          quiet=True)
        assert_allclose(stored(result, "copy/min_dc_mw"), stored(result, "tdma/min_dc_mw"), 1e-6)

    def test_progress_is_shown_and_a_failure_is_counted(self):
        result = run("some.h5")
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            result.add_scheme("mine", lambda one: round_robin(one) if one.realization else None)
        self.assertIn("3/3", shown.getvalue())
        wanted = [one.score(round_robin(one)) for one in result.problems()]
        assert_allclose(stored(result, "mine/min_dc_mw"), [np.nan] + wanted[1:], 1e-12)
        self.assertEqual(result.summary()[-1]["failed"], 1)

    def test_an_exception_has_its_point_and_realization_and_changes_nothing(self):
        def fragile(problem):
            if (problem.point["power_dbm"], problem.realization) == (40, 1):
                raise ZeroDivisionError("oops")
            return round_robin(problem)

        result = run("kept.h5", system__power="36, 40 dBm")
        before = result.path.read_bytes()
        with self.assertRaisesRegex(wptsim.SchemeError, "40.*realization 1: .*oops") as caught:
            result.add_scheme("mine", fragile, quiet=True)
        self.assertIsInstance(caught.exception.__cause__, ZeroDivisionError)
        self.assertEqual(caught.exception.problem.realization, 1)
        with self.assertRaisesRegex(wptsim.Error, "realization 0"):
            result.add_scheme("mine", lambda one: ([1], 2 * round_robin(one)[1][:1]), quiet=True)
        self.assertEqual(result.path.read_bytes(), before)

        # Four schedules were done before the exception, and the message's command stores them.
        program(*str(caught.exception).splitlines()[-1].split()[1:])
        self.assertEqual(list(np.isnan(stored(result, "mine/min_dc_mw"))), [0, 0, 0, 0, 1, 1])

    def test_a_bad_name_is_refused_before_the_work(self):
        result, calls = run("names.h5"), []
        for name, error in ("mrt", wptsim.Error), ("a/b", wptsim.Error), (3, TypeError):
            with self.assertRaisesRegex(error, "name"):
                result.add_scheme(name, calls.append)
        with self.assertRaisesRegex(TypeError, "function"):
            result.add_scheme("mine", "round_robin")
        self.assertEqual(calls, [])

    def test_schedules_for_a_replaced_result_are_refused(self):
        def meanwhile(problem):
            if problem.realization == 0:
                os.remove("replaced.h5")
                run("replaced.h5", run__seed=2)
            return round_robin(problem)
        with self.assertRaisesRegex(wptsim.Error, "replaced"):
            run("replaced.h5").add_scheme("mine", meanwhile, quiet=True)

    def test_a_full_disk_is_an_error_that_holds_the_schedules(self):
        result = run("full.h5", run__realizations=300, run__schemes="isotropic")
        ended = script("""import pathlib, resource, wptsim
def scheme(problem):
    resource.setrlimit(resource.RLIMIT_FSIZE, (8192, -1))
    return [1], [[10 ** 0.5, 0]]
try:
    wptsim.open("full.h5").add_scheme("mine", scheme, quiet=True)
except wptsim.Error as error:
    resource.setrlimit(resource.RLIMIT_FSIZE, (-1, -1))
    pathlib.Path("rescued.h5").write_bytes(error.schedules)""")
        self.assertEqual((ended.returncode, ended.stderr), (0, ""))
        program("add", "full.h5", "--scheme=mine", "--schedules=rescued.h5")
        assert_allclose(stored(result, "mine/min_dc_mw"),
                        [one.score(([1], [[10 ** 0.5, 0]])) for one in result.problems()])


if __name__ == "__main__":
    unittest.main()
