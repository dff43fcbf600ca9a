"""For pip: has make build the program and the library, and puts them in the Python package."""
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

BUILD = Path(os.environ.get("BUILD", "build"))
VERSION = re.findall(r'WPT_VERSION "(.*)"', Path("solvers/wptsim.h").read_text())[0]


class BuildWithMake(build_py):
    def run(self) -> None:
        # pip hides our output, so a question from sudo would come out of the blue.
        os.environ.setdefault("INSTALL_PACKAGES", "yes" if os.geteuid() == 0 else "no")
        subprocess.run(["make", "all"], check=True)
        subprocess.run(["make", "need-plot"], check=False)  # only drawing needs gnuplot
        package = Path(self.build_lib, "wptsim")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        (package / "bin").mkdir(parents=True, exist_ok=True)
        for name in "wptsim", "libwptsim.so":
            shutil.copy(BUILD / name, package / "bin")
        for folder in "plots", "configs":
            shutil.copytree(folder, package / folder)


setup(version=VERSION, cmdclass={"build_py": BuildWithMake},
      options={"build": {"build_base": str(BUILD / "python")},
               "bdist_wheel": {"plat_name": sysconfig.get_platform()}})
