"""What the tests of the Python module and of the GAP file share: the built module, and random groups."""
import importlib
import os
import random
import sys
from pathlib import Path

import pytest

from conftest import ROOT

PACKAGES = Path(os.environ.get("PERMBENCH", ROOT / "build" / "permbench")).resolve().parent / "python"
# For a child process that imports the module.
ENVIRONMENT = os.environ | {"PYTHONPATH": str(PACKAGES)}
# PERMBENCH_TEST_SEED=N draws other groups. A failing test has its seed in its name.
FIRST_SEED = int(os.environ.get("PERMBENCH_TEST_SEED", 0))


def built_module():
    """A module that was built and cannot be imported is a failure, and no reason to skip."""
    if not PACKAGES.is_dir():
        pytest.skip("needs a build with -DPERMBENCH_BUILD_PYTHON=ON", allow_module_level=True)
    sys.path.insert(0, str(PACKAGES))
    return importlib.import_module("permbench")


def seeds(count):
    return range(FIRST_SEED, FIRST_SEED + count)


def product(a, b):
    return [b[image] for image in a]


def inverse(a):
    return sorted(range(len(a)), key=a.__getitem__)


def conjugate(a, by):
    return product(product(inverse(by), a), by)


def shuffled(rng, degree):
    return rng.sample(range(degree), degree)


def power(a, exponent):
    result = list(range(len(a)))
    for _ in range(abs(exponent)):
        result = product(result, a if exponent > 0 else inverse(a))
    return result


def random_generators(seed, most_points):
    """Powers of random elements of a direct product of wreath products, relabelled. Few are giants."""
    rng = random.Random(seed)
    degree = rng.randint(most_points // 2, most_points)
    generators = [[] for _ in range(rng.randint(1, 3))]
    while (start := len(generators[0])) < degree:
        size = rng.randint(1, min(6, degree - start))
        blocks = rng.randint(1, (degree - start) // size)
        for images in generators:
            for block in shuffled(rng, blocks):
                images += [start + block * size + point for point in shuffled(rng, size)]
    labels = shuffled(rng, degree)
    return [conjugate(power(images, rng.choice([1, 1, 1, 2, 3])), labels) for images in generators]
