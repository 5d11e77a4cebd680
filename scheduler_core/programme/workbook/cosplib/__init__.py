"""CoSPLib's workbooks (Kheiri, Pylyavskyy and Jacko, 2025), read as they are.

Its track is our topic, its session our block and its submission our paper.
"""

from scheduler_core.programme.workbook.cosplib.instance import read_instance, recognises
from scheduler_core.programme.workbook.cosplib.solution import find_solution, read_solution
from scheduler_core.programme.workbook.cosplib.weights import RULE_NAMES

__all__ = ["RULE_NAMES", "find_solution", "read_instance", "read_solution", "recognises"]
