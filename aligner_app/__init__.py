"""Anchorline's engine, web application and commands. The Python library is the package `anchorline`."""

import sys

from .old_names import Finder

sys.meta_path.insert(0, Finder())
