"""Harvesters."""
from __future__ import annotations

import ctypes
import weakref
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _library as wpt

_MODELS = {model.name.decode(): model for model in wpt.listed(wpt.harvester_model_at)}


class Harvester:
    """The map from RF power to DC power, both in mW. Call it on a number or an array.

    Models, parameters and defaults are those of a config's [harvester], with powers in mW:

        Harvester()  # the letter's sigmoid
        Harvester("sigmoid", qmax=24, a=0.15, b=14)
        Harvester("table", rf_mw=[0.1, 1, 10], dc_mw=[0, 0.4, 5])
    """

    def __init__(self, model: str = "sigmoid", *, rf_mw: ArrayLike = (), dc_mw: ArrayLike = (),
                 **parameters: float) -> None:
        if model not in _MODELS:
            raise ValueError(f"no harvester model '{model}'; there are: {', '.join(_MODELS)}")
        row = _MODELS[model]
        known = {one.name.decode(): one for one in row.parameters[:row.parameter_count]}
        for name in parameters.keys() - known.keys():
            raise ValueError(f"the {model} harvester has no parameter '{name}'; "
                             f"it has: {', '.join(known) or 'rf_mw, dc_mw'}")
        self.model = model
        self.parameters = {name: float(parameters.get(name, one.default_value))
                           for name, one in known.items()}
        self.rf_mw, self.dc_mw = np.array(rf_mw, float), np.array(dc_mw, float)
        if self.rf_mw.ndim != 1 or self.rf_mw.shape != self.dc_mw.shape:
            raise ValueError("rf_mw and dc_mw must be lists of one length")
        if self.rf_mw.size and not row.needs_table:
            raise ValueError(f"the {model} harvester takes no rf_mw and dc_mw; 'table' does")
        spec = wpt.harvester_spec(model.encode(), tuple(self.parameters.values()), self.rf_mw.size,
                                  self.rf_mw.ctypes.data, self.dc_mw.ctypes.data)
        cause = ctypes.c_char_p()
        self._handle = wpt.harvester_create(spec, cause)
        if not self._handle:
            raise ValueError((cause.value or b"").decode())
        weakref.finalize(self, wpt.harvester_destroy, self._handle).atexit = False

    def __call__(self, rf_mw: ArrayLike) -> NDArray[np.float64]:
        each = np.vectorize(partial(wpt.harvester_dc_mw, self._handle), otypes=[float])
        dc_mw: NDArray[np.float64] = each(np.asarray(rf_mw).astype(float, casting="same_kind"))[()]
        return dc_mw

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy, or another process, gets a handle of its own."""
        return partial(Harvester, rf_mw=self.rf_mw, dc_mw=self.dc_mw,
                       **self.parameters), (self.model,)

    def __repr__(self) -> str:
        shown = "".join(f", {name}={value}" for name, value in self.parameters.items())
        table = f", rf_mw={self.rf_mw.tolist()}, dc_mw={self.dc_mw.tolist()}"
        return f"Harvester({self.model!r}{shown}{table if self.rf_mw.size else ''})"
