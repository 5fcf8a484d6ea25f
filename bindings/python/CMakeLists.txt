# The extension permbench._core. A build tree holds the whole package in python/, for PYTHONPATH.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python_add_library(permbench_python MODULE WITH_SOABI)
permbench_configure(permbench_python)
permbench_add_folders(permbench_python bindings/python/core)
target_compile_definitions(permbench_python PRIVATE PERMBENCH_VERSION="${PROJECT_VERSION}")
target_link_libraries(permbench_python PRIVATE permbench::permbench pybind11::headers Threads::Threads)
# It only converts arguments, so it is built for compile time. It exports nothing but its entry point.
target_compile_options(permbench_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(permbench_python PRIVATE LINKER:--exclude-libs,ALL)
set(package ${PROJECT_BINARY_DIR}/python/permbench)
set_target_properties(permbench_python PROPERTIES
  OUTPUT_NAME _core
  LIBRARY_OUTPUT_DIRECTORY ${package}
  UNITY_BUILD ON
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  INSTALL_RPATH_USE_LINK_PATH ON)  # finds GMP and the others outside the system's folders, as in conda

if(SKBUILD)
  install(TARGETS permbench_python DESTINATION permbench)
else()
  file(MAKE_DIRECTORY ${package})
  file(GLOB files CONFIGURE_DEPENDS permbench/*.py permbench/*.pyi permbench/py.typed)
  foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME)
    file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
