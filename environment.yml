# Builds and tests permbench without root or apt. No version is pinned, so this gives conda-forge's newest.
#
#   micromamba create --yes --file environment.yml     # or: conda env create --file environment.yml
#   micromamba run --name permbench ci/reproduce
name: permbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  # Compilers. Clang is for the sanitizers and the fuzzer.
  - gxx
  - clangxx
  - compiler-rt
  - cmake
  - ninja
  # The library and the executable
  - cli11
  - fmt
  - gmp
  - libboost-devel
  - libhwy
  - nlohmann_json
  - zlib
  # Reports
  - python
  - jinja2
  - matplotlib-base
  # The Python module
  - pip
  - pybind11
  - scikit-build-core
  # Tests and benchmarks
  - benchmark
  - gtest
  - rapidcheck
  - simde
  - jsonschema
  - mypy
  - numpy
  - pytest
  - pytest-xdist
  - sympy
