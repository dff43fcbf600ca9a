"""For pip: has make build the program and the library, and puts them in the Python package."""
from __future__ import annotations

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

VERSION = re.findall(r'WPT_VERSION "(.*)"', Path("solvers/wptsim.h").read_text())[0]
bdist_wheel: Any = Distribution().get_command_class("bdist_wheel")


class BuildWithMake(build_py):
    def run(self) -> None:
        # pip hides our output, so nobody would see what is installed or what sudo asks.
        os.environ.setdefault("INSTALL_PACKAGES", "no")
        if subprocess.run(["make", "all"], check=False).returncode != 0:
            # Any other exception would be swallowed in editable mode.
            raise SystemExit("make failed. If packages are missing, run make once by itself.")
        subprocess.run(["make", "need-plot"], check=False)  # only drawing needs gnuplot
        if self.editable_mode:  # the module then uses the checkout's files
            return
        built = subprocess.check_output(["make", "--silent", "build-folder"], text=True).strip()
        package = Path(self.build_lib, "wptsim")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        (package / "bin").mkdir(parents=True, exist_ok=True)
        for name in "wptsim", "libwptsim.so":
            shutil.copy(Path(built, name), package / "bin")
        for folder in "plots", "configs", "bindings/matlab":
            shutil.copytree(folder, package / Path(folder).name)


class HoldsBinaries(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(version=VERSION, distclass=HoldsBinaries,
      cmdclass={"build_py": BuildWithMake, "bdist_wheel": WheelForAnyPython},
      options={"build": {"build_base": "build/python"}})
