# The target crunode::occt, for add_subdirectory, or to install for find_package(crunode_occt).
cmake_minimum_required(VERSION 3.21)
project(crunode_occt LANGUAGES CXX)
include(GNUInstallDirs)
include(dependencies.cmake)

add_library(crunode_occt INTERFACE)
add_library(crunode::occt ALIAS crunode_occt)
set_target_properties(crunode_occt PROPERTIES EXPORT_NAME occt)
target_compile_features(crunode_occt INTERFACE cxx_std_17)
target_include_directories(crunode_occt INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(crunode_occt SYSTEM INTERFACE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(crunode_occt INTERFACE PkgConfig::crunode TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep)

set(package ${CMAKE_INSTALL_DATADIR}/cmake/crunode_occt)
install(DIRECTORY include/ TYPE INCLUDE)
install(TARGETS crunode_occt EXPORT targets)
install(EXPORT targets NAMESPACE crunode:: DESTINATION ${package})
install(FILES crunode_occt-config.cmake dependencies.cmake DESTINATION ${package})
