"""Names for annotations. The numpy of an older cluster has no numpy.typing."""
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray
    Array = NDArray[Any]
    Reals = NDArray[np.float64]
    Complexes = NDArray[np.complex128]
else:
    ArrayLike = Any
    Array = Reals = Complexes = np.ndarray

__all__ = ["Array", "ArrayLike", "Complexes", "Reals"]
