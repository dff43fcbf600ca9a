"""Harvesters."""
from __future__ import annotations

import ctypes
import warnings
import weakref
from functools import partial
from types import MappingProxyType
from typing import Any, Mapping

import numpy as np

from . import _library as wpt
from ._arguments import array, choice, real
from ._types import ArrayLike, Reals

_MODELS = {model.name.decode(): model for model in wpt.listed(wpt.harvester_model_at)}
_TABLES = {"cubic": "table", "linear": "linear-table"}  # the library's model for each interpolation


class Harvester:
    """The map from RF power to DC power, both in mW. Call it on a number or an array.

    Models, parameters and defaults are those of a config's [harvester], with powers in mW. A
    harvester cannot be changed: make another.

        Harvester()  # the letter's sigmoid
        Harvester("sigmoid", qmax=24, a=0.15, b=14)
        Harvester("table", rf_mw=[0.1, 1, 10], dc_mw=[0, 0.4, 5], interpolation="linear")
    """
    model: str
    parameters: Mapping[str, float]
    rf_mw: Reals
    dc_mw: Reals
    interpolation: str
    _handle: int

    def __init__(self, model: str = "sigmoid", *, rf_mw: ArrayLike = (), dc_mw: ArrayLike = (),
                 interpolation: str | None = None, **parameters: float) -> None:
        is_chosen, interpolation = interpolation is not None, interpolation or "cubic"
        if model == _TABLES["linear"]:
            model, interpolation = "table", "linear"
        choice("model", model, tuple(_MODELS))
        choice("interpolation", interpolation, tuple(_TABLES))
        row = _MODELS[model]
        known = {one.name.decode(): one for one in row.parameters[:row.parameter_count]}
        for name in parameters.keys() - known.keys():
            raise ValueError(f"the {model} harvester has no parameter '{name}'; "
                             f"it has: {', '.join(known) or 'rf_mw, dc_mw, interpolation'}")
        values = {name: real(name, parameters.get(name, one.default_value))
                  for name, one in known.items()}
        x, y = array("rf_mw", rf_mw, float), array("dc_mw", dc_mw, float)
        if x.ndim != 1 or x.shape != y.shape:
            raise ValueError("rf_mw and dc_mw must be lists of one length")
        if (x.size or interpolation != "cubic") and not row.needs_table:
            raise ValueError(f"the {model} harvester takes no rf_mw, dc_mw or interpolation; "
                             "'table' does")
        spec = wpt.harvester_spec((_TABLES[interpolation] if row.needs_table else model).encode(),
                                  tuple(values.values()), x.size, x.ctypes.data, y.ctypes.data)
        cause = ctypes.c_char_p()
        handle = wpt.harvester_create(spec, cause)
        if not handle:
            raise ValueError((cause.value or b"").decode())
        weakref.finalize(self, wpt.harvester_destroy, handle).atexit = False
        x.flags.writeable = y.flags.writeable = False
        vars(self).update(model=model, parameters=MappingProxyType(values), rf_mw=x, dc_mw=y,
                          interpolation=interpolation, _handle=handle)
        if x.size and not is_chosen:
            self._hint_at_lines()

    def _hint_at_lines(self) -> None:
        """As the program does, where cubics and lines differ by 5% of the largest output."""
        x, y = np.r_[0, self.rf_mw], np.r_[0, self.dc_mw]
        at_mw = np.interp(np.arange(4 * self.rf_mw.size) / 4, np.arange(x.size), x)
        curve_mw, line_mw = self(at_mw), np.interp(at_mw, x, y)
        i = abs(curve_mw - line_mw).argmax()
        if abs(curve_mw[i] - line_mw[i]) > 0.05 * y[-1]:
            warnings.warn(f"the table has few points. At {at_mw[i]:.3g} mW its cubic curve gives "
                          f"{curve_mw[i]:.3g} mW, and interpolation='linear' would give "
                          f"{line_mw[i]:.3g} mW", stacklevel=3)

    def __setattr__(self, name: str, value: object = None) -> None:
        raise AttributeError(f"a Harvester cannot be changed: make another with the new {name}")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name)

    def __call__(self, rf_mw: ArrayLike) -> Reals:
        each = np.vectorize(partial(wpt.harvester_dc_mw, self._handle), otypes=[float])
        dc_mw: Reals = each(np.asarray(rf_mw).astype(float, casting="same_kind"))[()]
        return dc_mw

    def _arguments(self) -> dict[str, Any]:
        if not self.rf_mw.size:
            return dict(self.parameters)
        return dict(rf_mw=self.rf_mw.tolist(), dc_mw=self.dc_mw.tolist(),
                    interpolation=self.interpolation)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy, or another process, gets a handle of its own."""
        return partial(Harvester, **self._arguments()), (self.model,)

    def __repr__(self) -> str:
        shown = "".join(f", {name}={value!r}" for name, value in self._arguments().items())
        return f"Harvester({self.model!r}{shown})"
