"""The declarations of wptsim.h, for ctypes, which releases the GIL during each call."""
from __future__ import annotations

import ctypes
import threading
from contextlib import contextmanager
from ctypes import POINTER, Structure, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from ctypes import c_uint32, c_uint64
from itertools import count, takewhile
from typing import Any, Callable, Iterator

from ._program import LIBRARY

OK, INACCURATE, FAILED, INVALID, NO_MEMORY, INTERRUPTED = range(6)
MAX_PARAMETERS = 4
DEFAULT_MAX_BOXES = 200000
LIMITS = ("total", "antenna", "transmitter")
SIGNALS = ("coherent", "independent")
COMBINING = ("dc", "rf-sum")
CHOICES = {"model": ("taylor", "printed"), "start": ("tdma", "multi-beam", "random")}


def _struct(**fields: Any) -> Any:
    return type("struct", (Structure,), {"_fields_": list(fields.items())})


parameter = _struct(name=c_char_p, unit=c_char_p, default_value=c_double, summary=c_char_p)
harvester_model = _struct(name=c_char_p, formula=c_char_p, parameter_count=c_size_t,
                          parameters=parameter * MAX_PARAMETERS, needs_table=c_bool)
harvester_spec = _struct(model=c_char_p, parameters=c_double * MAX_PARAMETERS, points=c_size_t,
                         rf_mw=c_void_p, dc_mw=c_void_p)
problem = _struct(receivers=c_size_t, antennas=c_size_t, channels=c_void_p, power_w=c_double,
                  harvester=c_void_p)
schedule = _struct(slots=c_size_t, duration=c_void_p, covariance_w=c_void_p)
beam_schedule = _struct(slots=c_size_t, duration=c_void_p, first=POINTER(c_size_t), beams=c_void_p)
scheme_description = _struct(name=c_char_p, label=c_char_p, summary=c_char_p, single_slot=c_bool,
                             from_letter=c_bool)
settings = _struct(
    backend=c_int,
    time_division=_struct(model=c_int, start=c_int, radius=c_double, step_tolerance=c_double,
                          outer_tolerance=c_double, max_steps=c_uint32),
    column_generation=_struct(tolerance=c_double, max_rounds=c_uint32),
    seed=c_uint64, realization=c_uint64, should_stop=c_void_p, stop_context=c_void_p)
solution = _struct(status=c_int, schedule=schedule, min_dc_mw=c_double, dc_mw=c_void_p,
                   iterations=c_uint32, fallbacks=c_uint32, own_min_dc_mw=c_double, winner=c_int)
value_trace = _struct(count=c_size_t, value_mw=c_void_p)
certificate = _struct(lower_bound_mw=c_double, upper_bound_mw=c_double, gap=c_double,
                      boxes=c_uint64, closed=c_bool)
power_certificate = _struct(power_bound_w=c_double, gap=c_double, boxes=c_uint64, closed=c_bool)
certify_settings = _struct(gap=c_double, max_boxes=c_uint64, progress=c_void_p,
                           progress_context=c_void_p)

_shared = ctypes.CDLL(str(LIBRARY))


def _function(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)(("wpt_" + name, _shared))


last_error = _function("last_error", c_char_p)
harvester_model_at = _function("harvester_model_at", POINTER(harvester_model), c_size_t)
harvester_create = _function("harvester_create", c_void_p, POINTER(harvester_spec),
                             POINTER(c_char_p))
harvester_destroy = _function("harvester_destroy", None, c_void_p)
harvester_dc_mw = _function("harvester_dc_mw", c_double, c_void_p, c_double)
options_create = _function("options_create", c_void_p)
options_destroy = _function("options_destroy", None, c_void_p)
options_set_limit = _function("options_set_limit", c_int, c_void_p, c_int)
options_set_transmitters = _function("options_set_transmitters", c_int, c_void_p, c_size_t, c_int)
options_set_receiver_antennas = _function("options_set_receiver_antennas", c_int, c_void_p,
                                          c_size_t, c_int)
options_set_mean_power = _function("options_set_mean_power", c_int, c_void_p, c_double)
options_set_weights = _function("options_set_weights", c_int, c_void_p, c_size_t, c_void_p)
options_set_demand = _function("options_set_demand", c_int, c_void_p, c_double)
options_set_gradient_slots = _function("options_set_gradient_slots", c_int, c_void_p, c_size_t)
options_set_phase_bits = _function("options_set_phase_bits", c_int, c_void_p, c_uint32)
options_set_uncertainty = _function("options_set_uncertainty", c_int, c_void_p, c_size_t, c_void_p,
                                    c_void_p)
score_with = _function("score_with", c_double, POINTER(problem), c_void_p, POINTER(schedule),
                       c_void_p)
schedule_violation_with = _function("schedule_violation_with", c_double, POINTER(problem),
                                    c_void_p, POINTER(schedule))
describe_scheme = _function("describe_scheme", POINTER(scheme_description), c_int)
default_settings = _function("default_settings", settings)
solver_create = _function("solver_create", c_void_p)
solver_destroy = _function("solver_destroy", None, c_void_p)
solver_load_with = _function("solver_load_with", c_int, c_void_p, POINTER(problem),
                             POINTER(settings), c_void_p)
solve_as_beams = _function("solve_as_beams", POINTER(solution), c_void_p, c_int,
                           POINTER(beam_schedule))
solution_power_w = _function("solution_power_w", c_double, c_void_p, c_int)
solution_trace = _function("solution_trace", value_trace, c_void_p, c_int)
upper_bound = _function("upper_bound", c_int, c_void_p, POINTER(c_double))
certify = _function("certify", c_int, c_void_p, POINTER(certify_settings), POINTER(certificate))
power_bound = _function("power_bound", c_int, c_void_p, POINTER(certify_settings),
                        POINTER(c_double))
certify_power = _function("certify_power", c_int, c_void_p, POINTER(certify_settings),
                          POINTER(power_certificate))
VERSION: str = _function("version", c_char_p)().decode()

# A should_stop that takes no GIL: the length of a flag that is "" or "1".
FLAG_IS_SET = ctypes.cast(_shared.strlen, c_void_p)


def listed(row_at: Callable[[int], Any]) -> list[Any]:
    """The rows of one of the library's lists."""
    return [row.contents for row in takewhile(bool, map(row_at, count()))]


def check(status: int) -> bool:
    """Whether a call gave a result. Raises if the fault is the caller's, or memory ran out."""
    if status == INVALID:
        raise ValueError(last_error().decode())
    if status == NO_MEMORY:
        raise MemoryError
    return status in (OK, INACCURATE)


@contextmanager
def owned(handle: int | None, destroy: Callable[[int], None]) -> Iterator[int]:
    """A new handle, for the length of a `with`."""
    if handle is None:
        raise MemoryError
    try:
        yield handle
    finally:
        destroy(handle)


class _Blas:
    """wpt_init sets OpenBLAS to one thread. numpy may share it, so that holds only during calls."""

    def __init__(self) -> None:
        self.get = getattr(_shared, "openblas_get_num_threads", lambda: 1)
        self.set = getattr(_shared, "openblas_set_num_threads", lambda threads: None)
        self.threads = self.get()
        self.room = threading.Semaphore(_function("init", c_size_t)())
        self.set(self.threads)
        self.lock = threading.Lock()
        self.users = 0

    def __enter__(self) -> None:
        self.room.acquire()
        with self.lock:
            self.users += 1
            if self.users == 1:
                self.threads = self.get()
                self.set(1)

    def __exit__(self, *exception: object) -> None:
        with self.lock:
            self.users -= 1
            if self.users == 0:
                self.set(self.threads)
        self.room.release()


blas = _Blas()
