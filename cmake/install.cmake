# What `cmake --install` and the Debian package hold. Everything is found relative to the executable or to
# the package configuration, so the tree may be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/permbench)
install(TARGETS permbench EXPORT permbench-targets)
install(DIRECTORY include/permbench DESTINATION include)
install(EXPORT permbench-targets NAMESPACE permbench:: DESTINATION ${config_folder})
write_basic_package_version_file(permbench-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/permbench-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/permbench-config-version.cmake DESTINATION ${config_folder})

install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

if(PERMBENCH_BUILD_TOOL)
  # shipped_file() looks for share/permbench beside bin, so these two folders are not configurable.
  install(TARGETS permbench_tool DESTINATION bin)
  install(DIRECTORY reports bench/suites DESTINATION share/permbench PATTERN __pycache__ EXCLUDE)
  install(DIRECTORY bench/peers DESTINATION share/permbench
          FILES_MATCHING PATTERN *.g PATTERN *.py PATTERN __pycache__ EXCLUDE)
  install(FILES bindings/gap/permbench.g DESTINATION share/permbench/gap)
  install(FILES ${PROJECT_BINARY_DIR}/bench/permbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/bench/permbench.bash
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME permbench)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "the permbench authors")
set(CPACK_PACKAGE_DESCRIPTION "Runs many implementations of order and membership behind one interface, checks that
they agree, measures them, and reproduces published results as checked claims.
Includes the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3 (>= 3.10), python3-jinja2, python3-matplotlib")
# Only a program that links the library needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev, libfmt-dev, libgmp-dev, libhwy-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, gap-core, python3-sympy")
include(CPack)
